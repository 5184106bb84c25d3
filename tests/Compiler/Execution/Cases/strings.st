(* Strings are UTF-8, are cut on the right, and clamp positions and lengths. *)
FUNCTION Shout : STRING
VAR_INPUT text : STRING(3); END_VAR
  Shout := CONCAT(text, '!');
  text := '';
END_FUNCTION

PROGRAM Main
VAR
  s : STRING := 'abcdef'; empty : STRING; far : DINT := 2147483647; back : INT := -3; wide : WSTRING := "速度x";
  bytes, units, absent, emptySought : INT;
  tail, all, nothing, past, inserted, appended, deleted, replaced, narrowed, twice, untouched : STRING;
  joined : STRING(8);
  before, same : BOOL;
  wideMiddle : WSTRING;
END_VAR
  bytes := LEN('速度'); (* expect: Main.bytes = 6 *)
  units := LEN(wide); (* expect: Main.units = 3 *)
  tail := RIGHT(s, 2); (* expect: Main.tail = 'ef' *)
  all := RIGHT(s, far); (* expect: Main.all = 'abcdef' *)
  nothing := LEFT(s, back); (* expect: Main.nothing = '' *)
  past := MID(s, far, far); (* expect: Main.past = '' *)
  inserted := INSERT(s, 'XY', 2); (* expect: Main.inserted = 'abXYcdef' *)
  appended := INSERT(s, 'XY', far); (* expect: Main.appended = 'abcdefXY' *)
  deleted := DELETE(s, 2, 3); (* expect: Main.deleted = 'abef' *)
  replaced := REPLACE(s, '-', far, 3); (* expect: Main.replaced = 'ab-' *)
  joined := CONCAT(s, '-', s); (* expect: Main.joined = 'abcdef-a' *)
  absent := FIND(s, 'x'); (* expect: Main.absent = 0 *)
  emptySought := FIND(s, empty); (* expect: Main.emptySought = 0 *)
  before := s < 'abd'; (* expect: Main.before = TRUE *)
  same := CONCAT(empty, s) = s; (* expect: Main.same = TRUE *)
  wideMiddle := MID(wide, 1, 2); (* expect: Main.wideMiddle = '度' *)
  narrowed := WSTRING_TO_STRING(wide); (* expect: Main.narrowed = '速度x' *)
  twice := CONCAT(Shout(s), Shout('x')); (* expect: Main.twice = 'abc!x!' *)
  untouched := s; (* expect: Main.untouched = 'abcdef' *)
END_PROGRAM

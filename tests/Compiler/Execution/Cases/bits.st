(* NOT, shifts and rotations work at the operand's own width. *)
FUNCTION WithSign : INT
VAR_INPUT value : INT; END_VAR
  value.15 := TRUE;
  WithSign := value;
END_FUNCTION

PROGRAM Main
VAR
  b : BYTE := 16#81; w : WORD := 16#8001; d : DWORD := 16#80000001; l : LWORD := 16#8000000000000001;
  negative : INT := -2; one : INT := 1; eight : INT := 8; many : INT := 64; none : INT;
  inverted, left, goneWide, noTurn : DWORD;
  right, gone, turned, fullTurn : BYTE;
  goneLong, longTurn : LWORD;
  zerosComeIn, signSet : INT;
  turnedBack, mixed : WORD;
  top, second : BOOL;
END_VAR
  inverted := NOT b; (* expect: Main.inverted = 126 *)
  left := SHL(b, one); (* expect: Main.left = 2 *)
  right := SHR(b, one); (* expect: Main.right = 64 *)
  gone := SHL(b, eight); (* expect: Main.gone = 0 *)
  goneWide := SHR(d, 32); (* expect: Main.goneWide = 0 *)
  goneLong := SHL(l, many); (* expect: Main.goneLong = 0 *)
  zerosComeIn := SHR(negative, one); (* expect: Main.zerosComeIn = 32767 *)
  turned := ROL(b, one); (* expect: Main.turned = 3 *)
  turnedBack := ROR(w, one); (* expect: Main.turnedBack = 49152 *)
  fullTurn := ROL(b, eight + one); (* expect: Main.fullTurn = 3 *)
  noTurn := ROR(d, none); (* expect: Main.noTurn = 2147483649 *)
  longTurn := ROL(l, one); (* expect: Main.longTurn = 3 *)
  top := l.63; (* expect: Main.top = TRUE *)
  second := w.1; (* expect: Main.second = FALSE *)
  mixed := (w AND 16#FF) OR 16#100 XOR 16#300; (* expect: Main.mixed = 513 *)
  signSet := WithSign(one); (* expect: Main.signSet = -32767 *)
END_PROGRAM

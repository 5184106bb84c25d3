// One of every construct. /* Comments (* nest *) */
USING Lib, Lib.Inner;
{attribute 'qualified_only'}
TYPE
    Color : (Red, Green := 5) DINT := Green;
    Mode : BYTE (Off, On);
    Percent : INT (0..100) := 50;
    Point : STRUCT x, y : REAL := 1.0; END_STRUCT
    Point3 EXTENDS Point : STRUCT z : REAL; END_STRUCT;
    Raw : UNION w : WORD; b : ARRAY[0..1] OF BYTE; END_UNION
END_TYPE
VAR_GLOBAL RETAIN PERSISTENT lamp AT %QX0.1 : BOOL; END_VAR
NAMESPACE Lib.Inner
    INTERFACE IRun EXTENDS IBase, IOther
        METHOD Run : BOOL VAR_IN_OUT a : ARRAY[*, *] OF INT; END_VAR END_METHOD
        PROPERTY Speed : REAL GET END_GET END_PROPERTY
    END_INTERFACE
END_NAMESPACE
FUNCTION_BLOCK ABSTRACT Motor EXTENDS Base IMPLEMENTS Lib.Inner.IRun
VAR_INPUT CONSTANT go : BOOL R_EDGE; END_VAR
VAR PRIVATE p : POINTER TO STRING[5]; q : REFERENCE TO INT REF= n; u : REF_TO WSTRING(9); END_VAR
    METHOD PUBLIC FINAL Set : STRING(10)
    VAR_INST n : INT; END_VAR
        SUPER^.Set(); THIS^.n := .n;
    END_METHOD
    PROPERTY Speed : REAL
        GET Speed := get; END_GET
        SET VAR set : REAL; END_VAR set := Speed; END_SET
    END_PROPERTY
    q REF= n;
END_FUNCTION_BLOCK
ACTION Halt: go R= TRUE; END_ACTION
PROGRAM Main
VAR
    table : ARRAY[1..2, -1..N - 1] OF INT := 1, 2, 3(0), 2();
    points : ARRAY[1..3] OF Point := [(x := 1, y := 2), 2((x := 3))];
    {attribute 'hide' := 'yes'}
    m : Motor(1, n := 2) := (go := TRUE);
    速度 : (Slow, Fast);
END_VAR
    again: a := b := AND(c, d) MOD 2;
    m(go := TRUE, NOT busy => idle, done => , );
    CASE a OF 1, 3..5: b S= c; Color.Red, -1: ; Green: Halt; ELSE RETURN; END_CASE;
    FOR i := 9 TO 0 BY -1 DO IF a THEN EXIT; ELSIF b THEN CONTINUE; ELSE JMP (c) again; END_IF END_FOR
    WHILE p^[1].2 DO REPEAT s := 'a$'b'; UNTIL TIME() > T#1s END_REPEAT END_WHILE
END_PROGRAM
CONFIGURATION Plant
    VAR_GLOBAL g : INT; END_VAR
    RESOURCE Cpu ON PLC
        TASK Fast (INTERVAL := T#1ms, PRIORITY := 1);
        PROGRAM RETAIN First WITH Fast : Main (a := 1, b => g);
    END_RESOURCE
    VAR_CONFIG Cpu.First.x AT %IW2 : INT := 1; END_VAR
END_CONFIGURATION

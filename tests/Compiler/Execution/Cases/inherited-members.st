(* What is private stays with its block, and a property keeps the accessor that an override leaves out. *)
INTERFACE ILevel PROPERTY Level : INT GET END_GET SET END_SET END_PROPERTY END_INTERFACE

FUNCTION_BLOCK Tank IMPLEMENTS ILevel
VAR stored : INT; END_VAR
METHOD PRIVATE Size : INT Size := 1; END_METHOD
METHOD PRIVATE Shape : INT Shape := 10; END_METHOD
METHOD PRIVATE Age : INT Age := 100; END_METHOD
PROPERTY PRIVATE Depth : INT GET Depth := 1000; END_GET END_PROPERTY
METHOD Sum : INT Sum := Size() + THIS^.Shape() + Age() + Depth; END_METHOD
PROPERTY Level : INT GET Level := stored; END_GET SET stored := Level; END_SET END_PROPERTY
METHOD Fill Level := 4; END_METHOD
END_FUNCTION_BLOCK

FUNCTION_BLOCK Silo EXTENDS Tank
VAR size : REAL; END_VAR
METHOD Shape : INT Shape := 20; END_METHOD
METHOD Age : BOOL VAR_INPUT years : INT; END_VAR Age := years > 2; END_METHOD
PROPERTY Depth : INT GET Depth := 2000; END_GET END_PROPERTY
PROPERTY Level : INT GET Level := 2 * stored; END_GET END_PROPERTY
END_FUNCTION_BLOCK

FUNCTION_BLOCK Bunker EXTENDS Silo
PROPERTY Level : INT SET stored := Level + 1; END_SET END_PROPERTY
END_FUNCTION_BLOCK

PROGRAM Main
VAR silo : Silo; bunker : Bunker; gauge : ILevel; sum, own, filled, direct, viaInterface : INT; END_VAR
  sum := silo.Sum(); (* expect: Main.sum = 1111 *)
  own := silo.Shape() + silo.Depth; (* expect: Main.own = 2020 *)
  silo.Fill();
  filled := silo.Level; (* expect: Main.filled = 8 *)
  silo.Level := 5;
  direct := silo.Level; (* expect: Main.direct = 10 *)
  gauge := bunker;
  gauge.Level := 6;
  viaInterface := gauge.Level; (* expect: Main.viaInterface = 14 *)
END_PROGRAM

(* A call through an interface that was never set is a fault. *)
(* exit: 3 *) (* stderr: unset-interface.st(9, *)
INTERFACE IValve
METHOD Open : BOOL END_METHOD
END_INTERFACE

PROGRAM Main
VAR valve : IValve; END_VAR
  valve.Open();
END_PROGRAM

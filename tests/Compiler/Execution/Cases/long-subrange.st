(* A ULINT above every LINT lies outside a subrange that ends at the highest LINT. *)
(* exit: 3 *)
(* stderr: outside the range *)
PROGRAM Main
VAR beyond : ULINT := 16#8000_0000_0000_0000; bounded : LINT(-1..9223372036854775807); END_VAR
  bounded := beyond;
END_PROGRAM

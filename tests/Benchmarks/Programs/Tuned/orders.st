// A queue of orders that moves down when its first is taken, and is searched by a pointer that walks along it.
TYPE Order : STRUCT
    number, quantity, due : DINT;
    priority : INT;
    flags : WORD;
    sizes : ARRAY[1..3] OF LREAL;
END_STRUCT END_TYPE

FUNCTION Volume : LREAL
VAR_INPUT order : Order; END_VAR
    Volume := order.sizes[1] * order.sizes[2] * order.sizes[3];
END_FUNCTION

FUNCTION CountLate : DINT
VAR_INPUT next : POINTER TO Order; count, now : DINT; END_VAR
VAR i : DINT; END_VAR
    FOR i := 1 TO count DO
        IF next^.due < now AND next^.priority > 0 THEN
            next^.flags.0 := TRUE;
            CountLate := CountLate + next^.quantity;
        END_IF
        next := next + SIZEOF(Order);
    END_FOR
END_FUNCTION

FUNCTION_BLOCK Queue
VAR_INPUT orders : ARRAY[0..63] OF Order; END_VAR
VAR_OUTPUT count : DINT; END_VAR
METHOD Put
VAR_INPUT order : Order; END_VAR
    IF count < 64 THEN
        orders[count] := order;
        count := count + 1;
    END_IF
END_METHOD
METHOD Take : Order
VAR i : DINT; END_VAR
    Take := orders[0];
    FOR i := 0 TO count - 2 DO orders[i] := orders[i + 1]; END_FOR
    count := count - 1;
END_METHOD
END_FUNCTION_BLOCK

PROGRAM Main
VAR
    check, scans, i : DINT;
    queue : Queue;
    fresh, taken : Order;
    each : REFERENCE TO Order;
    space : LREAL;
END_VAR
    scans := scans + 1;
    fresh.number := scans;
    fresh.quantity := scans MOD 17;
    fresh.due := scans + 30;
    fresh.priority := DINT_TO_INT(scans MOD 3);
    FOR i := 1 TO 3 DO fresh.sizes[i] := DINT_TO_LREAL(scans MOD 5 + i); END_FOR
    queue.Put(fresh);
    IF queue.count > 56 THEN taken := queue.Take(); END_IF
    space := 0.0;
    FOR i := 0 TO queue.count - 1 DO
        each REF= queue.orders[i];
        IF NOT each.flags.0 THEN space := space + Volume(each); END_IF
    END_FOR
    check := check + CountLate(ADR(queue.orders), queue.count, scans) + taken.flags + LREAL_TO_DINT(space);
END_PROGRAM

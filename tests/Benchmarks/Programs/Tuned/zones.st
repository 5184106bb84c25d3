// Two conveyors of zones that hand parcels on: a step chain in each zone, with timers, a counter and a status word.
TYPE ZoneStep : (Empty, Receiving, Holding, Sending, Jammed); END_TYPE
TYPE ZoneSettings : STRUCT transfer, dwell, runOn : TIME; batch : INT; END_STRUCT END_TYPE

FUNCTION_BLOCK Zone
VAR_INPUT offered, nextIsFree : BOOL; settings : ZoneSettings; END_VAR
VAR_OUTPUT isFree, offers, motor : BOOL; status : WORD; END_VAR
VAR state : ZoneStep; moving, waiting, jam : TON; runOn : TOF; left : F_TRIG; taken : R_TRIG; parcels : CTU; END_VAR
    taken(CLK := offered AND state = ZoneStep.Empty);
    moving(IN := state = ZoneStep.Receiving OR state = ZoneStep.Sending, PT := settings.transfer);
    waiting(IN := state = ZoneStep.Holding, PT := settings.dwell);
    jam(IN := waiting.Q, PT := T#60ms);
    CASE state OF
        ZoneStep.Empty: IF taken.Q THEN state := ZoneStep.Receiving; END_IF
        ZoneStep.Receiving: IF moving.Q THEN state := ZoneStep.Holding; END_IF
        ZoneStep.Holding:
            IF waiting.Q AND nextIsFree THEN
                state := ZoneStep.Sending;
            ELSIF jam.Q THEN
                state := ZoneStep.Jammed;
            END_IF
        ZoneStep.Sending: IF moving.Q THEN state := ZoneStep.Empty; END_IF
        ZoneStep.Jammed: IF nextIsFree THEN state := ZoneStep.Sending; END_IF
    END_CASE
    isFree := state = ZoneStep.Empty;
    offers := state = ZoneStep.Sending;
    runOn(IN := offers OR state = ZoneStep.Receiving, PT := settings.runOn, Q => motor);
    left(CLK := offers);
    parcels(CU := left.Q, R := parcels.Q, PV := settings.batch);
    status.0 := isFree;
    status.1 := motor;
    status.2 := state = ZoneStep.Jammed;
    status.3 := parcels.Q;
END_FUNCTION_BLOCK

PROGRAM Main
VAR
    check, scans, i : DINT;
    settings : ZoneSettings := (transfer := T#25ms, dwell := T#10ms, runOn := T#8ms, batch := 12);
    infeed : ARRAY[1..20] OF Zone;
    outfeed : ARRAY[1..10] OF Zone;
    offered, nextIsFree : BOOL;
END_VAR
    scans := scans + 1;
    offered := scans MOD 90 < 5;
    FOR i := 1 TO 20 DO
        IF i < 20 THEN nextIsFree := infeed[i + 1].isFree; ELSE nextIsFree := outfeed[1].isFree; END_IF
        infeed[i](offered := offered, nextIsFree := nextIsFree, settings := settings, offers => offered);
        check := check + infeed[i].status;
    END_FOR
    FOR i := 1 TO 10 DO
        IF i < 10 THEN nextIsFree := outfeed[i + 1].isFree; ELSE nextIsFree := scans MOD 1000 < 700; END_IF
        outfeed[i](offered := offered, nextIsFree := nextIsFree, settings := settings, offers => offered);
        check := check + outfeed[i].status;
    END_FOR
END_PROGRAM

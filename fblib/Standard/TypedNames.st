// The standard's names for its blocks with the type spelled out.
TYPE
    CTU_INT : CTU; CTD_INT : CTD; CTUD_INT : CTUD;
    TON_TIME : TON; TOF_TIME : TOF; TP_TIME : TP;
    TON_LTIME : LTON; TOF_LTIME : LTOF; TP_LTIME : LTP;
END_TYPE

// The words of Structured Text. Scanner.cs drives this lexer: it shows every letter outside ASCII as Z and passes over
// nested comments and pragmas. Keywords.cs tells keywords from names, since most are keywords only in their place.
lexer grammar StLexer;

options { caseInsensitive = true; }

tokens {
    // Reserved everywhere.
    PROGRAM, FUNCTION, FUNCTION_BLOCK, TYPE, STRUCT, VAR, VAR_GLOBAL, VAR_CONFIG,
    IF, ELSIF, ELSE, CASE, FOR, WHILE, REPEAT, UNTIL, EXIT, RETURN, JMP,
    END_IF, END_CASE, END_FOR, END_WHILE, END_REPEAT, END_VAR, END_TYPE, END_STRUCT, END_UNION,
    END_PROGRAM, END_FUNCTION, END_FUNCTION_BLOCK, END_CLASS, END_INTERFACE, END_METHOD, END_ACTION,
    END_PROPERTY, END_GET, END_SET, END_NAMESPACE, END_CONFIGURATION, END_RESOURCE,
    THEN, DO, OF, TO, BY, AND, AND_THEN, OR, OR_ELSE, XOR, MOD, NOT, ARRAY, REF_TO, TRUE, FALSE, THIS, SUPER,

    // Keywords in their place, names anywhere else.
    CLASS, INTERFACE, METHOD, ACTION, PROPERTY, NAMESPACE, USING, CONFIGURATION, RESOURCE, TASK, GET, SET, CONTINUE,
    UNION, OVERLAP, POINTER, REFERENCE, EXTENDS, IMPLEMENTS, ON, WITH, AT, Modifier, Qualifier, Edge,

    // S=, R= and REF=, and a token whose mistake has been reported.
    WordAssign, Invalid
}

Space        : [ \t\r\n\f\u000B\u001A]+ -> skip;
LineComment  : '//' ~[\r\n]* -> skip;
CommentStart : '(*' | '/*';
PragmaStart  : '{';

Duration    : 'L'? ('T' | 'TIME') '#' [+-]? [0-9] WordPart* ('.' [0-9] WordPart*)*;
Date        : 'L'? ('D' | 'DATE') '#' Day;
TimeOfDay   : 'L'? ('TOD' | 'TIME_OF_DAY') '#' Clock;
DateAndTime : 'L'? ('DT' | 'DATE_AND_TIME') '#' Day '-' Clock;
Real        : Digits ('.' Digits Exponent? | Exponent);
Integer     : [0-9] WordPart* ('#' WordPart*)?;
String      : '\'' SingleQuoted* '\'' | '"' DoubleQuoted* '"';
OpenString  : '\'' SingleQuoted* | '"' DoubleQuoted*;
Address     : '%' [IQM] [XBWDL]? ('*' | Digits ('.' Digits)*);
Part        : '%' [XBWDL] Digits;
Name        : [A-Z_] WordPart*;

Assign         : ':=';
Attempt        : '?=';
Arrow          : '=>';
Colon          : ':';
Semicolon      : ';';
Comma          : ',';
Range          : '..';
Dot            : '.';
Hash           : '#';
Caret          : '^';
Open           : '(';
Close          : ')';
OpenSquare     : '[';
CloseSquare    : ']';
Power          : '**';
Star           : '*';
Slash          : '/';
Plus           : '+';
Minus          : '-';
Ampersand      : '&';
Equal          : '=';
NotEqual       : '<>';
Less           : '<';
LessOrEqual    : '<=';
Greater        : '>';
GreaterOrEqual : '>=';

// Operators of other languages, known so that the message can name ours.
Foreign : '==' | '!=' | '&&' | '||' | '!' | '|' | '%' | '=<' | [+\-*/] '=';
Stray   : .;

fragment WordPart     : [A-Z0-9_];
fragment Digits       : [0-9] [0-9_]*;
fragment Exponent     : 'E' [+-]? Digits;
fragment Day          : Digits '-' Digits '-' Digits;
fragment Clock        : Digits ':' Digits (':' Digits ('.' Digits)?)?;
fragment SingleQuoted : ~['$\r\n] | '$' ~[\r\n];
fragment DoubleQuoted : ~["$\r\n] | '$' ~[\r\n];

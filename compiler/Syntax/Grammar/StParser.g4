// Structured Text: IEC 61131-3, third edition, and the dialect of CODESYS and TwinCAT.
//
// One token decides every choice (see FirstTokenPredictor), so parsing is linear. Forms that begin alike share a rule,
// and the tree builder tells them apart. A rule that is only a list is where Recovery takes up again after a mistake.
parser grammar StParser;

options { tokenVocab = StLexer; contextSuperClass = GrammarNode; }

file : declarations EOF;

declarations : declaration*;
declaration  : pou | member | types | globals | namespaceBlock | usings | configuration | variableConfigurations | ';';

namespaceBlock : NAMESPACE Modifier? qualifiedName declarations END_NAMESPACE;
usings         : USING names ';';
names          : qualifiedName (',' qualifiedName)*;
qualifiedName  : Name ('.' Name)*;

// Program organisation units

pou
    : (PROGRAM | FUNCTION | FUNCTION_BLOCK | CLASS | INTERFACE) header pouBody
      (END_PROGRAM | END_FUNCTION | END_FUNCTION_BLOCK | END_CLASS | END_INTERFACE)
    ;
header  : Modifier* Name (':' type)? (usings | EXTENDS bases += names | IMPLEMENTS interfaces += names)*;
pouBody : (usings | section | member | statement)*;

member
    : METHOD header body END_METHOD
    | ACTION Name ':'? body END_ACTION
    | PROPERTY header accessors END_PROPERTY
    ;
accessors : (accessor | section | ';')*;
accessor  : GET Modifier* body END_GET | SET Modifier* body END_SET;
body      : (section | statement)*;

// Variables and types

section      : (VAR | VAR_GLOBAL) (Qualifier | Modifier)* variables END_VAR;
globals      : VAR_GLOBAL (Qualifier | Modifier)* variables END_VAR;
variables    : (variable | ';')*;
variable     : variableName (',' variableName)* ':' type Edge? initialValue? ';';
variableName : qualifiedName (AT Address)?;
initialValue : (':=' | '=' | WordAssign) expression (',' expression)*;

types            : TYPE typeDeclarations END_TYPE;
typeDeclarations : (typeDeclaration | ';')*;
typeDeclaration  : Modifier* Name (EXTENDS qualifiedName)? ':' (structure initialValue? | type initialValue? ';');
structure        : STRUCT OVERLAP? variables END_STRUCT | UNION variables END_UNION;

// The arguments after a name are a string's length, a subrange, an enum's members or the inputs of FB_init.
type
    : qualifiedName (arguments | '[' expression (',' expression)* ']')?
    | ARRAY '[' dimension (',' dimension)* ']' OF type
    | ((POINTER | REFERENCE) TO | REF_TO) type
    | arguments qualifiedName?
    ;
dimension : '*' | expression '..' expression;

// Configurations

configuration          : CONFIGURATION Name configurationBody END_CONFIGURATION;
configurationBody      : (globals | resource | task | programInstance | variableConfigurations | ';')*;
resource               : RESOURCE Name (ON Name)? resourceBody END_RESOURCE;
resourceBody           : (globals | task | programInstance | ';')*;
task                   : TASK Name arguments ';';
programInstance        : PROGRAM Qualifier? instance = Name (WITH taskName = Name)? ':' qualifiedName arguments? ';';
variableConfigurations : VAR_CONFIG variables END_VAR;

// Statements

statements : statement*;
statement
    : simpleStatement | ifStatement | caseStatement | forStatement | whileStatement | repeatStatement | jump | ';'
    ;

// An assignment or a call; with a colon, the label of a CASE branch or of a jump.
simpleStatement : assignment ('..' expression)? (',' range)* end = (';' | ':');
range           : expression ('..' expression)?;

ifStatement     : IF branch (ELSIF branch)* (ELSE statements)? END_IF;
branch          : assignment THEN statements;
caseStatement   : CASE expression OF branches = statements (ELSE otherwise = statements)? END_CASE;
forStatement    : FOR operand ':=' first = expression TO last = expression (BY step = expression)?
                  DO statements END_FOR;
whileStatement  : WHILE assignment DO statements END_WHILE;
repeatStatement : REPEAT statements UNTIL assignment ';'? END_REPEAT;
jump            : (EXIT | CONTINUE | RETURN | JMP ('(' expression ')')? Name) ';';

// Expressions. A chain of operators is a flat list, to which the tree builder applies precedence.

assignment : expression ((':=' | '?=' | WordAssign) expression)*;
expression
    : operand (
        ( '**' | '*' | '/' | MOD | '+' | '-' | '<' | '<=' | '>' | '>=' | '=' | '<>'
        | '&' | AND | AND_THEN | XOR | OR | OR_ELSE
        ) operand
      )*
    ;
operand
    : ('-' | '+' | NOT)*
      ( Name | Integer | Real | String | Duration | Date | TimeOfDay | DateAndTime | TRUE | FALSE
      | Address | THIS | SUPER | globalName | group | list
      ) suffix*
    ;
globalName : '.' Name;
group      : '(' assignment (',' assignment)* ')';
list       : '[' expression (',' expression)* ']';
suffix
    : '.' (Name | Integer | Part)
    | '[' expression (',' expression)* ']'
    | '^'
    | '#' ('+' | '-')? (Name | Integer | Real | String | TRUE | FALSE)
    | arguments
    ;
arguments : '(' (argument (',' argument?)*)? ')';
argument  : expression (link = (':=' | '=>' | '..') expression?)?;

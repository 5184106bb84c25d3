// Reads just enough of ST to colour it, and to tell which variables each line names.
const KEYWORDS = new Set(`PROGRAM FUNCTION FUNCTION_BLOCK METHOD PROPERTY ACTION INTERFACE TYPE STRUCT UNION VAR
  VAR_INPUT VAR_OUTPUT VAR_IN_OUT VAR_GLOBAL VAR_TEMP VAR_EXTERNAL VAR_STAT VAR_INST CONSTANT RETAIN PERSISTENT
  AT ARRAY OF IF THEN ELSIF ELSE CASE FOR TO BY DO WHILE REPEAT UNTIL EXIT CONTINUE RETURN AND AND_THEN OR OR_ELSE
  XOR NOT MOD EXTENDS IMPLEMENTS ABSTRACT FINAL PUBLIC PRIVATE PROTECTED INTERNAL THIS SUPER POINTER REFERENCE
  REF_TO CONFIGURATION RESOURCE TASK WITH`.split(/\s+/));
const UNITS = new Set(['PROGRAM', 'FUNCTION', 'FUNCTION_BLOCK', 'INTERFACE', 'TYPE', 'CONFIGURATION']);
const TOKEN = new RegExp([
  /(?<comment>\/\/.*|\{[^}]*\}|\(\*|\/\*)/,
  /(?<string>'(?:\$.|[^'\n])*'|"(?:\$.|[^"\n])*")/,
  /(?<number>(?:D|DT|DATE\w*)#[\d:.-]+|TOD#[\d:.]+|\w+#[+-]?\w*(?:\.\d\w*)?|\d\w*(?:\.\d\w*)?)/,
  /(?<constant>%[\w.*]+|(?:TRUE|FALSE)\b)/,
  /(?<name>[a-z_]\w*)/,
  /(?<space>\s+)/,
  /(?<sign>:=|=>|[^])/,
].map(part => part.source).join('|'), 'iy');

function commentEnd(text, start, opener) {
  const marks = opener === '(*' ? /\(\*|\*\)/g : /\/\*|\*\//g;
  marks.lastIndex = start;
  for (let depth = 1, mark; (mark = marks.exec(text));) {
    depth += mark[0] === opener ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return text.length;
}

function* tokensOf(source) {
  for (let start = 0; start < source.length;) {
    TOKEN.lastIndex = start;
    const match = TOKEN.exec(source);
    const end = match[0] === '(*' || match[0] === '/*' ? commentEnd(source, start + 2, match[0]) : TOKEN.lastIndex;
    const text = source.slice(start, end);
    const word = text.toUpperCase();
    const kind = Object.keys(match.groups).find(group => match.groups[group] !== undefined);
    yield { text, word, kind: kind === 'name' && KEYWORDS.has(word.replace(/^END_/, '')) ? 'keyword' : kind };
    start = end;
  }
}

/** A name with its members and constant indexes, and the token that follows them. */
function pathAt(code, index) {
  let path = code[index++].text;
  for (;;) {
    const length = code[index]?.text === '.' ? 2 : code.slice(index, index + 12).findIndex(t => t.text === ']') + 1;
    const step = code.slice(index, index + length).map(token => token.text).join('');
    if (!/^(\.\w+|\[[\d,-]+\])$/.test(step)) return { path, next: code[index]?.text };
    path += step;
    index += length;
  }
}

function isReference(code, index) {
  while (code[index + 1]?.text === ',') index += 2;
  return code[index + 2]?.word === 'REFERENCE';
}

function findNames(code) {
  const units = [];
  let unit = null, section = null, methodLocals = null, depth = 0, isAfterColon = false;
  code.forEach((token, index) => {
    const { word, kind } = token;
    if (kind === 'keyword') {
      if (UNITS.has(word) && unit?.kind !== 'CONFIGURATION') {
        const name = code.slice(index, index + 5).find(other => other.kind === 'name')?.text ?? '';
        units.push(unit = { kind: word, name, locals: new Set(), references: new Set() });
        methodLocals = null;
      } else if (word === `END_${unit?.kind}`) unit = null;
      else if (word === 'METHOD' || word === 'PROPERTY') methodLocals = new Set();
      else if (word === 'END_METHOD' || word === 'END_PROPERTY') methodLocals = null;
      else if (word.startsWith('VAR')) [section, isAfterColon] = [word, false];
      else if (word === 'END_VAR') section = null;
    } else if (word === '(' || word === ')') depth += word === '(' ? 1 : -1;
    else if (word === ':' || word === ';') isAfterColon = word === ':';
    else if (kind === 'name' && code[index - 1]?.text !== '.') {
      if (section && isAfterColon) return;
      if (section && section !== 'VAR_EXTERNAL' && section !== 'VAR_GLOBAL') (methodLocals ?? unit?.locals)?.add(word);
      if (section === 'VAR_IN_OUT' || (section && isReference(code, index))) unit?.references.add(word);
      // Reading a reference gives an address, which would pass for the value.
      if (unit?.references.has(word)) return;
      const { path, next } = pathAt(code, index);
      const isParameter = depth > 0 && (next === ':=' || next === '=>');
      const hasNoValue = unit?.kind === 'TYPE' || methodLocals?.has(word) || next === '(' || next === '[';
      if (!isParameter && !hasNoValue) token.line.names.push({ path, root: word, unit });
    }
  });
  return units;
}

/** Returns {lines: [{tokens, names: [{path, root, unit}]}], units: [{kind, name, locals}]}. */
export function readListing(source) {
  const lines = [{ tokens: [], names: [] }];
  const code = [];
  for (const token of tokensOf(source.replace(/\r\n?/g, '\n'))) {
    if (token.kind !== 'space' && token.kind !== 'comment') code.push({ ...token, line: lines.at(-1) });
    token.text.split('\n').forEach((text, index) => {
      if (index > 0) lines.push({ tokens: [], names: [] });
      lines.at(-1).tokens.push({ kind: token.kind, text });
    });
  }
  return { lines, units: findNames(code) };
}

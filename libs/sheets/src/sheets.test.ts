import { describe, expect, it } from 'vitest';
import { batchesOf, readCarriedUses, readMembers } from './index.js';

const CSV = 'member,from,until\nAlice,2027-01-31,2027-02-28\n"Smith, Zoë",,2027-03-01T10:00:00Z\nBob,,\n';
const MEMBERS = [
  { member: 'Alice', from: '2027-01-31', until: '2027-02-28' },
  { member: 'Smith, Zoë', until: '2027-03-01T10:00:00Z' },
  { member: 'Bob' },
];

describe('a member file', () => {
  it.each([
    ['as it is', CSV],
    ['with semicolons and a hint', `sep=;\n${CSV.replace(/,(?! )/g, ';').replaceAll('"', '')}`],
    ['with tabs', CSV.replace(/,(?! )/g, '\t')],
    [
      'with a loud header and spaces',
      CSV.replace('member,from,until', ' Member , FROM,"Until"').replace('Bob', ' Bob '),
    ],
    ['with CRLF and empty rows', CSV.replaceAll('\n', '\r\n,,\r\n\r\n')],
    ['under a title', `Members,,\n"Exported; by us\n\n${CSV}`],
    ['with no header', CSV.slice(CSV.indexOf('\n'))],
    ['in a code fence', `\`\`\`csv\r\n${CSV}\`\`\`\r\n`],
    ['joined to itself', CSV + CSV],
    ['with a column more', CSV.replaceAll('\n', ',note\n')],
    ['with dates that read one way', CSV.replace('2027-01-31', '1/31/2027').replace('2027-02-28', '28 Feb 2027')],
    ["with Postgres's times", CSV.replace('T10:00:00Z', 'T10:00:00 UTC')],
  ])('is read %s', (_name, text) => {
    expect([...readMembers(text).rows()]).toEqual(MEMBERS);
  });

  it.each(['007\n"a, b"\n\n007\n', 'Our list\nMember\n="007"\n"a, b"'])('is a list in %j', (text) => {
    expect([...readMembers(text).rows()]).toEqual([{ member: '007' }, { member: 'a, b' }]);
  });

  it('keeps its rows and lines apart across blocks, where a cell holds line breaks', () => {
    const rows = Array.from({ length: 9000 }, (_, index) => `m${index},,,"a\r\nlong\r\nnote"\r\n`);
    const text = `member,from,until,note\r\n${rows[0]}${rows.join('')}`;
    const sheet = readMembers(text);
    expect([...sheet.rows()].map(({ member }) => member)).toEqual(rows.map((_, index) => `m${index}`));
    expect([sheet.count, sheet.lineOf(8999)]).toEqual([9000, 27_002]);
    expect(() => readMembers(`${text}"open`)).toThrow('line 27005: a quote is not closed');
  });

  it('says what it passed over', () => {
    expect(readMembers('Spring\nmember,from,until,plan\nAlice,,,gold').notes).toEqual([
      '"Spring" stands above the header, so it is taken for a title',
      'the column "plan" is not read',
    ]);
    expect(readMembers('member,from,until\nAlice,,\nBob,2027-01-31\n').notes).toEqual([
      'line 3 is the first with fewer cells than the header: its last are taken as empty',
    ]);
  });

  it.each([
    [
      'Title\n\nmember,until\r\n\r\nAlice,01/02/2027',
      'line 5: until is "01/02/2027", which could be 2027-02-01 or 2027-01-02',
    ],
    ['member,until\nAlice,2027-02-01 10:00', 'line 2: until needs a time zone'],
    ['member,until\nAlice,46419', 'line 2: until must be a time'],
    ['member,until\nAlice,30/02/2027', 'line 2: until is not a date'],
    ['member,from,until\nAlice,2027-02-01,2027-01-31', 'line 2: until is 2027-01-31, which is not after'],
    ['member,expires\nAlice,2027-02-01', 'line 1: the header has the unknown column "expires"'],
    ['name,until\nAlice,2027-02-01', 'line 1: the header lacks the column member'],
    ['member,until\n,2027-02-01', 'line 2: member is empty'],
    ['member,until\nAlice;2027-02-01', 'line 2: its cells are not separated by ","'],
    ['member,until\nAlice,\nAlice,2027-02-01', 'line 3: "Alice" is on line 2 too'],
    ['Alice,2027-02-01', 'line 1: "2027-02-01" is in no column'],
    ['member\nAlice;2027-02-01', 'line 2: member is "Alice;2027-02-01", which holds a date'],
    ['Alice\n\n"Bob\nCarol', 'line 3: a quote is not closed'],
    ['email\na@example.com', 'line 1: "email" looks like a heading'],
    ['member,from,until\nAlice,,2027-02-01\nBo', 'line 3: it lacks cells and a line end'],
    ['Alice\n#N/A', "line 2: member is #N/A, which is a spreadsheet's error"],
    ['9.78000E+12', 'a spreadsheet has rounded'],
    ['member,from,until\n', 'there is no row in it'],
    ['[\n "Ann"\n]', 'line 1: this is JSON'],
    ['MEMBER  FROM  UNTIL\nAnn     -     -', 'line 1: put commas'],
  ])('refuses %j', (text, message) => {
    expect(() => readMembers(text)).toThrow(message);
  });
});

describe('a file of carried uses', () => {
  const read = (row: string) =>
    readCarriedUses(`Subject;Agreement;Policy;Count;First used at\n${row}`, Date.parse('2027-01-01'));

  it('is read by its headings', () => {
    expect([...read('Alice;a;p;3;31.12.2026').rows()]).toEqual([
      { agreement: 'a', subject: 'Alice', policy: 'p', count: 3, firstUsedAt: '2026-12-31' },
    ]);
  });

  it.each([
    ['Alice;a;p;1.200', 'line 2: count must be a whole number'],
    ['Alice;a;p', 'line 2: count is empty'],
    ['Alice;a;p;1;2027-01-02', 'line 2: firstUsedAt is in the future'],
  ])('refuses %j', (row, message) => {
    expect(() => read(row)).toThrow(message);
  });
});

it('splits into batches by count and by bytes, and loses nothing', () => {
  const batches = [...batchesOf(['a', 'b', 'c', 'd', 'ééé', 'a long one, alone', 'e'], { items: 3, bytes: 12 })];
  expect(batches).toEqual([['a', 'b', 'c'], ['d'], ['ééé'], ['a long one, alone'], ['e']]);
});

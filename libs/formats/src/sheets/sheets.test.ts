import { describe, expect, it } from 'vitest';
import { type Answers, batchesOf, linesWhere, readCarriedUses, readMembers } from './index.js';

const CSV = 'member,from,until\nAlice,2027-01-31,2027-02-28\n"Smith, Zoë",,2027-03-01T10:00:00Z\nBob,,\n';
const MEMBERS = [
  { member: 'Alice', from: '2027-01-31', until: '2027-02-28' },
  { member: 'Smith, Zoë', until: '2027-03-01T10:00:00Z' },
  { member: 'Bob' },
];

describe('a member file', () => {
  it('may give a source and a version, and name a member once for each source', () => {
    const read = (text: string) => [...readMembers(text).rows()];
    expect(read('Member;Source;Version\nAnn;web;1.700.000.000\nAnn;007;\nAnn;;\n')).toEqual([
      { member: 'Ann', source: 'web', version: 1_700_000_000 },
      { member: 'Ann', source: '007' },
      { member: 'Ann' },
    ]);
    expect(read('ann\nsource\nversion\n')).toHaveLength(3);
    expect(() => read('member,source,version\nAnn,web,1\nAnn,web,2\n')).toThrow('"Ann (source web)" is on line 2 too');
    expect(() => read('member,source,version\nAnn,web,1.7E+12\n')).toThrow('version must be a whole number');
    expect(() => read('member,version\nAnn,1\n')).toThrow('version needs a source');
  });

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
    ["under another system's headings", CSV.replace('member,from,until', 'Subscriber ID,Start date,Expires')],
    ["under a library's headings", CSV.replace('member,from,until', 'Patron,Start date,Expires')],
    ['over a total', `${CSV}Total,,\n`],
    ['over a count and a footer', `${CSV}Total members,3,\n\nExported on 1 May\n`],
    ['with NULL for no date', CSV.replace('Bob,,', 'Bob,NULL,\\N')],
    ["with Postgres's times", CSV.replace('T10:00:00Z', 'T10:00:00 UTC')],
  ])('is read %s', (_name, text) => {
    expect([...readMembers(text).rows()]).toEqual(MEMBERS);
  });

  it.each([
    '007\n"a, b"\n\n007\n',
    'sep=,\n007\n"a, b"',
    'Subscriber,Remarks\n007,since May\n"a, b",',
    'Card number,Subscriber\nx,007\ny,"a, b"',
    'Our list\nMember\n="007"\n"a, b"',
  ])('is a list in %j', (text) => {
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
    expect(readMembers('member\nAnn\u00a0Lee').notes.join()).toContain('"Ann\\u00a0Lee" holds a character');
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
    ['member,lapses\nAlice,2027-02-01', 'line 1: the header has the unknown column "lapses"'],
    ['name,email,until\nAlice,a@example.com,2027-02-01', 'has "name" and "email", each of which could be member'],
    ['Card number,Name,until\n007,Ann Lee,2027-02-01', 'has "Card number" and "Name", each of which could be member'],
    ['plan,until\ngold,2027-02-01', 'line 1: the header lacks the column member'],
    ['member,until\n,2027-02-01', 'line 2: member is empty'],
    ['member,until\nAlice;2027-02-01', 'line 2: its cells are not separated by ","'],
    ['member,until\nAlice,\nAlice,2027-02-01', 'line 3: "Alice" is on line 2 too'],
    ['Alice,2027-02-01', 'line 1: "2027-02-01" is in no column'],
    ['member\nAlice;2027-02-01', 'line 2: member is "Alice;2027-02-01", which holds a date'],
    ['Alice\n\n"Bob\nCarol', 'line 3: a quote is not closed'],
    [
      'member,until\nA,31/1/2027\nB,1/31/2027',
      'line 3: "1/31/2027" is month-first, but "31/1/2027" on line 2 is day-first',
    ],
    ['member,until\nAlice,31-Dec-99', 'could be in 1999 or 2099'],
    ['member,until\nAlice,2027-02-01 10:00 BST', 'write its zone as UTC or as an offset'],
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

describe('the dates of a file', () => {
  const untils = (cells: string[], answers?: Answers) =>
    [...readMembers(`member;until\n${cells.map((cell, at) => `m${at};${cell}\n`).join('')}`, answers).rows()].map(
      ({ until }) => until,
    );

  it.each([
    ...['1/31/27', '31.01.27', '31. 1. 2027', '31-Jan-27', '31-janv.-27', '31. Januar 2027', '31JAN2027'],
    ...['Sunday, January 31, 2027', 'Jan 31st 2027', '20270131', '2027年1月31日'],
  ])('may be written %s', (cell) => {
    expect(untils([cell])).toEqual(['2027-01-31']);
  });

  it('have one order, which a row in any place or column settles', () => {
    expect(untils(['3/4/2027', '1/31/2027'])).toEqual(['2027-03-04', '2027-01-31']);
    const sheet = readMembers('member;from;until\nA;;03.04.2027\nB;31.01.2027;\n');
    expect([...sheet.rows()][0]?.until).toBe('2027-04-03');
    expect(sheet.notes).toEqual(['"03.04.2027" is read as 2027-04-03, since "31.01.2027" on line 3 is day-first']);
    expect(() => untils(['1/31/2027'], { dateOrder: 'day-first' })).toThrow('is not a date in day-first order');
  });

  it.each<[string, Answers, string]>([
    ['3/4/2027', { dateOrder: 'day-first' }, '2027-04-03'],
    ['3/4/2027', { dateOrder: 'month-first' }, '2027-03-04'],
    ['27-01-31', { dateOrder: 'year-first' }, '2027-01-31'],
    ['1/31/2027 0:00', { timeZone: 'America/Los_Angeles' }, '2027-01-31T08:00:00Z'],
    ['7/31/27 12:30:05 AM', { timeZone: 'Pacific/Auckland' }, '2027-07-30T12:30:05Z'],
    ['2027-01-31 18:00:00.250', { timeZone: '+05:30' }, '2027-01-31T12:30:00.250Z'],
    ['28.03.2027 03:30', { timeZone: 'Europe/Berlin' }, '2027-03-28T01:30:00Z'],
    ['31.10.2027 02:30', { timeZone: 'Europe/Berlin' }, '2027-10-31T00:30:00Z'],
  ])('leave %s open, and with %j it is %s', (cell, answers, until) => {
    expect(() => untils([cell])).toThrow(expect.objectContaining({ about: Object.keys(answers)[0], line: 2 }));
    expect(untils([cell], answers)).toEqual([until]);
  });

  it.each(['BST', 'Mars/Olympus'])('cannot be in the zone %s', (timeZone) => {
    expect(() => untils(['2027-01-31'], { timeZone })).toThrow('is no time zone');
  });
});

describe('a title, a heading or a total', () => {
  const names = (text: string, answers?: Answers) => [...readMembers(text, answers).rows()].map(({ member }) => member);

  it.each([
    ['Subscriber\nAnn\nBob', 'Subscriber'],
    ['Spring 2027\n\nE-mail address\nAnn\nBob', 'Spring 2027'],
    ['member\nAnn\nBob\nTotal', 'Total'],
    ['member\nAnn\nBob\n(2 rows)', '(2 rows)'],
    ['member,until\nAnn,\nGold total,1\nBob,', 'Gold total'],
  ])('is left out of %j, with a note', (text, label) => {
    expect(names(text)).toEqual(['Ann', 'Bob']);
    expect(readMembers(text).notes.join()).toContain(label);
  });

  it.each([
    'Premium subscribers\nAnn\nBob',
    'Spring 2027\nu-1\nu-2',
    'Spring intake\n\nAnn Lee\nBob Ray',
    'Members\nSubscriber\nAnn\nBob',
    'member\nAnn\nTotal\nBob',
    'member\nAnn\nmember\nBob',
  ])('is asked about in %j', (text) => {
    expect(() => names(text)).toThrow(expect.objectContaining({ about: 'labels' }));
    expect([names(text, { labels: 'skip' }).length, names(text, { labels: 'keep' }).length]).toEqual([2, 3]);
  });

  it('is not seen in titles of films, though a first line that could be one is named', () => {
    const films = ["Schindler's List", 'Total Recall', 'Sum 41', 'Up', 'Count Dracula', 'Total Eclipse'];
    expect(names(films.join('\n'))).toEqual(films);
    expect(names('Ann Lee,,2027-01-31T10:00:00Z\nu-1,,\nu-2,,\n')).toHaveLength(3);
    expect(readMembers('Abonnent\nAnn').notes).toEqual([
      'there is no header, so "Abonnent" on line 1 is taken for a member',
    ]);
  });
});

describe('the bytes of a file', () => {
  const bytes = (text: string) => Buffer.from(text, 'latin1');

  it('may be Windows-1252, and a note then shows a name as read', () => {
    const sheet = readMembers(bytes('Donn\xe9es\nmember\nAnn\nZo\xeb O\x92Neil\n'));
    expect([...sheet.rows()]).toEqual([{ member: 'Ann' }, { member: 'Zoë O’Neil' }]);
    expect(sheet.notes[1]).toContain('read as Windows-1252. If "Zoë O’Neil" is spelled wrong');
  });

  it('may be in another code page, or in two, which is asked about', () => {
    const cyrillic = bytes('member\n\xc8\xe2\xe0\xed');
    for (const file of [cyrillic, bytes('member\nZo\xeb\nZo\xc3\xa9')]) {
      expect(() => readMembers(file)).toThrow(expect.objectContaining({ about: 'encoding', line: 2 }));
    }
    expect([...readMembers(cyrillic, { encoding: 'windows-1251' }).rows()]).toEqual([{ member: 'Иван' }]);
  });

  it('are called a workbook where they are one', () => {
    expect(() => readMembers(bytes('PK\x03\x04\x14\0\x06\0'))).toThrow('an Excel workbook (.xlsx)');
  });
});

it('says on which lines some rows stand', () => {
  const sheet = readMembers('member\na\n\nb\na\nc\nd\n');
  expect([linesWhere(sheet, (at) => at !== 2), linesWhere(sheet, (at) => at === 2)]).toEqual([
    'lines 2 to 4, 7',
    'line 6',
  ]);
});

describe('a file of carried uses', () => {
  const read = (row: string) =>
    readCarriedUses(`Subject;Agreement;Policy;Count;First used at\n${row}`, Date.parse('2027-01-01'));

  it('is read by its headings', () => {
    expect([...read('Alice;a;p;3;31.12.2026').rows()]).toEqual([
      { agreement: 'a', subject: 'Alice', policy: 'p', count: 3, firstUsedAt: '2026-12-31' },
    ]);
  });

  it('is read as Excel saves it', () => {
    const text =
      'Agreement,Customer,Policy,Uses,First use\na,Zo\xeb,p,"1,200",3/4/26\na,Bob,p,2 000,1/31/26\na,Cy,p,1.5E+01,\nTotal,,,"3,200",\n';
    expect([...readCarriedUses(Buffer.from(text, 'latin1'), Date.parse('2027-01-01')).rows()]).toMatchObject([
      { subject: 'Zoë', count: 1200, firstUsedAt: '2026-03-04' },
      { subject: 'Bob', count: 2000, firstUsedAt: '2026-01-31' },
      { subject: 'Cy', count: 15 },
    ]);
  });

  it.each([
    ['Alice;a;p;1,2E+03', 'line 2: count must be a whole number'],
    ['Alice;a;p;1,200', 'line 2: count must be a whole number'],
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

// Tokens come from ../line-scanner.ts. The patterns here only describe them.

IdList:
    all?='all' | name=STRING | ranges+=IdRange+;

// In "1-9" the sign belongs to the second number.
IdRange:
    first=INT ((('-' | 'to') last=INT | last=NEGATIVE) ('by' (step=INT | step=NEGATIVE))?)?;

Name returns string:
    WORD | STRING;

fragment OnOff:
    state=('on*' | 'off*');

Dump:
    {infer Dump} 'dump*';

terminal ROWS: /(\d+ .*\n)+/;
terminal NUMBER returns number: /[-+]?(\d+\.?\d*|\.\d+)([eEdD][-+]?\d+)?/;
terminal INT returns number: /\+?\d+/;
terminal NEGATIVE returns number: /-\d+/;
terminal WORD: /[\w.]+/;
terminal STRING: /['"][^'"\n]*['"]?/;

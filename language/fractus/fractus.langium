// FRACTUS2D's command files, in the spellings of its reference and then of its examples. Each line is parsed by itself,
// with the rule of the open block. A property's name is that of the setting.
grammar Fractus

entry File:
    commands+=(Outside | Configuration | TestData | Parameters)*;

Outside infers Command:
    'crack' 'analysis' 'type' (
        analysis='cleavage' 'fracture' 'testing' | 'fracture' analysis='toughness' 'test'
        | 'fracture' analysis='resistance' 'testing' | analysis='resistance' 'curve')
    | 'crack' block='configuration'
    | 'test' 'data' block='description'
    | 'analysis' block='parameters'
    | end?='end';

Configuration infers Command:
    'structure' structure=NAME
    | 'fracture' 'specimen' 'geometry'? (
        geometry='ct' | geometry=('3p' | '4p') 'seb' | geometry=('pin_loaded' | 'pin-loaded' | 'clamped') 'set')
    | 'specimen' 'thickness' thickness=NUMBER
    | 'specimen' 'width' width=NUMBER
    | 'specimen' 'span' span=NUMBER
    | 'specimen' ('day' 'light' | 'load' 'point' 'distance') daylight=NUMBER
    | 'initial'? 'crack' 'size' initialCrack=NUMBER
    | 'final' 'crack' 'size' finalCrack=NUMBER
    | 'side' 'groove' ('depth' | 'reduction') sideGroove=NUMBER;

TestData infers Command:
    'get' 'files' 'from' 'directory' directory=NAME
    | 'input' 'test' 'data' 'from' 'file' file=NAME
    | 'assign' 'load' 'to' 'column' loadColumn=NUMBER
    | 'assign' 'cmod' 'to' 'column' cmodColumn=NUMBER
    | 'number' 'of'? 'data' 'points' 'at' 'fracture' fracturePoint=NUMBER
    | 'number' 'of'? 'unloading' 'steps' unloadings=NUMBER
    | 'reloading' 'cycles' cycles=NUMBER
    | 'test' 'data' 'units' 'load' loadUnit=('kn' | 'n');

Parameters infers Command:
    'yield' 'stress' yieldStress=NUMBER
    | 'tensile' ('strength' | 'stress') tensileStrength=NUMBER
    | 'young' 'modulus' modulus=NUMBER
    | 'poisson' 'ratio' poisson=NUMBER
    | 'use' 'elastic' 'compliance' elasticCompliance=('on' | 'off')
    | 'maximum' 'elastic' 'cmod' 'at' elasticCmod=NUMBER
    | 'fracture' 'toughness' 'procedure' procedure=('namef' | 'astm')
    | 'unloading' 'compliance' 'procedure' procedure='namef'
    | 'input' 'eta-factor' (userEta='on' 'eta_cmod' eta=NUMBER | userEta='off')
    | 'weld' 'strength' 'mismatch' weld=('on' | 'off')
    | 'mismatch' 'ratio' mismatch=NUMBER
    | 'crack' ('growth' | 'extension') 'correction' growthCorrection=('on' | 'off')
    | 'ctod' 'resistance' 'curve' ctodCurve=('on' | 'off')
    | 'initialization' 'procedure' initialization=('on' | 'off') ('initial' 'step' initialStep=NUMBER)?
    | 'test' 'data' 'units' 'load' loadUnit=('kn' | 'n');

terminal NUMBER returns number: /[+-]?(\d+\.?\d*|\.\d+)([eEdD][+-]?\d+)?/;
terminal NAME: /\S+/;
hidden terminal BLANK: /\s+/;

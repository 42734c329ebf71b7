import './lexical'
import './loading'

Domain:
    {infer Domain} define?='define*'? 'domai*n' name=Name?;

DomainLine:
    {infer CrackNormal} 'norma*l' 'plan*e'? values+=NormalComponent*
    | {infer Symmetric} 'symme*tric'
    | {infer Front} 'front*' 'node*s'? sets?='set*s'? ids=IdList
        order=('line*ar' | 'quad*ratic' | 'para*bolic' | 'l3di*sop' | 'q3di*sop')? verify?='veri*fy'?
        ('tol*erance' '='? tolerance=NUMBER)?
    | 'q*' '-'? 'valu*es'? (
        {infer Rings} 'auto*matic' 'ring*s'? rings=IdList | {infer QValues} nodes=IdList value=NUMBER
    )
    | {infer DomainPrint} 'print*' (what='total*s' | what='elem*ent' 'valu*es'? | what='doma*in' 'exte*nts'?)?
    | {infer FunctionType} 'func*tion' 'typ*e'? letter=Name
    | {infer DomainElements} 'elem*ents' elements=IdList
    | {infer DomainDebug} 'debu*g' parts+=('driv*er' | 'elem*ents')*
    | {infer OnePointRule} 'use*' points=INT 'point*'? ('rule*' | 'integration*')?
    | {infer IgnoreFaceLoads} ('ign*ore' | 'neg*lect') 'cra*ck'? 'fac*e'? 'loa*ding'
    | {infer OmitFrontElements} 'omit*' 'cra*ck'? 'fro*nt'? 'elem*ents'? 'for*'? 'fgm*s'? answer=('no*' | 'yes*')?
    | {infer DomainPackets} 'output*' ('packet*s' integrals+=('j*' | 'i*')* | integrals+=('j*' | 'i*')+)
    | {infer CrackFaceTractions} 'crack*' 'face*'? 'tract*ions'? values+=Traction+
    | {infer PlaneCondition} 'plane*' conditions+=('stress*' | 'strain*') 'plane*'? conditions+=('stress*' | 'strain*')?
        ('out*put' | 'values')? 'for*'? 'interaction*'? 'integral*'?
    | {infer JToK} 'j*' 'to*'? 'k*'
    | {infer Curvature} 'curv*ature' circular?='circ*ular'?
    | {infer NodeSet} 'node*' 'debug'? 'set*'? id=INT ('first' 'nod*e'? first=INT)? nodes=IdList
    | {infer FrontTangent} 'tang*ent' 'vect*or'? values+=Traction*
    | Dump;

NormalComponent infers LabelledValue:
    label=('nx*' | 'ny*' | 'nz*') value=NUMBER;

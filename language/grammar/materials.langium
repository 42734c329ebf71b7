// The names of material and crystal properties stand in ../catalogue/, so that a new model needs no new rule.
import './lexical'

Material:
    'material*' name=WORD header?='properties*'? properties+=MaterialProperty*;

MaterialProperties:
    header?='properties*' properties+=MaterialProperty* | properties+=MaterialProperty+;

MaterialProperty:
    {infer CurveReference} 'curve*s' curves=IdList
    | {infer Property} name=('angle_convention' | 'angle_type' | 'crystal_input' | 'orientation_input') text=WORD
    | Property;

Property:
    name=WORD (values+=NUMBER+ | text=STRING)?;

Crystal:
    'crystal*' id=INT;

CrystalProperties:
    'properties*' properties+=CrystalProperty*;

CrystalProperty infers Property:
    name=('slip_type' | 'elastic_type' | 'alter_mode' | 'hardening' | 'solver' | 'strategy' | 'gpall') text=WORD
    | name=WORD values+=NUMBER*;

Curve:
    'stress*' '-'? 'strain*'? 'curve*'? id=INT smooth?=('pchip*' | 'smoot*h')? (
        'temp*erature' temperature=NUMBER constants+=CurveConstant*
        | 'plas*tic' 'stra*in'? '-'? 'rate*'? plasticStrainRate=NUMBER
    )?;

CurveConstant infers LabelledValue:
    label=(
        'e' | 'nu' | 'alpha' | 'gp_sigma_0' | 'gp_sig_0' | 'gp_yld_pt' | 'gp_h_u' | 'gp_beta_u' | 'gp_delta_u'
    ) value=NUMBER;

CurvePoints:
    (strains+=NUMBER stresses+=NUMBER)+;

Expansion:
    {infer Expansion} 'ther*mal' 'expansion*'? 'coef*ficients'?;

ExpansionLine:
    {infer ExpansionRows} ROWS | {infer ExpansionRow} elements=IdList values+=ExpansionCoefficient* | Dump;

ExpansionCoefficient infers LabelledValue:
    label=(
        'alphax' | 'alphay' | 'alphaz' | 'alphaxy' | 'alphayz' | 'alphaxz' | 'x' | 'y' | 'z' | 'xy' | 'yz' | 'xz'
    ) value=NUMBER;

Graded:
    {infer Graded} 'func*tionally' 'graded*'? 'material*'? 'properties*'?;

GradedLine:
    {infer GradedRows} ROWS | {infer GradedRow} 'node*s'? nodes=IdList values+=GradedProperty* | Dump;

GradedProperty infers LabelledValue:
    label=('e' | 'nu' | 'alpha' | 'rho' | 'yld_pt' | 'tan_e' | 'n_power' | 'vol_frac*t_ductile') value=NUMBER;

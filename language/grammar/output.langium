import './lexical'

// Tried before OutputCommand, where "patran" is an option.
OutputNeutral:
    {infer OutputNeutral} 'output*' 'patr*an' 'neut*ral' 'file*'? file=Name?;

OutputCommand:
    'output*' (
        {infer OutputCommands} 'comm*ands' 'use*'? 'file*'? file=Name 'aft*er'? 'for*'? 'step*s' steps=IdList
        | {infer OutputModel} 'mode*l' 'flat*'? convention=('patr*an' | 'warp*3d') 'conv*ention'?
            (format='text*' compressed?='comp*ressed'? | format='stre*am') 'file*' file=Name?
        | {infer Output} (
            options+=(
                'wide*' | 'nohea*der' | 'total*s' | 'only*' | 'eform*at' | 'prec*ision' | 'nodal*' | 'node*'
                | 'element*' | 'pack*ets'
            )
            | options+='flat*' options+=('stre*am' | 'text*')? options+='comp*ressed'?
            | options+='patran*' options+=('binary*' | 'format*ted')*
        )* results+=Result*
    );

Result:
    {infer Values} quantity=(
        'displ*acements' | 'vel*ocities' | 'acc*elerations' | 'stress*es' | 'strain*s' | 'react*ions'
        | 'tempe*ratures' | 'internal*_forces'
    ) (totals?='total*s' 'only*'?)? 'force*s'? 'for*'? targets+=Target*
    | {infer States} 'states*' 'level*'? 'type*'? level=INT? 'crys*tal'? 'opti*on'? option=INT?;

Target:
    of=('nod*es' | 'elem*ents') ids=IdList? | ids=IdList;

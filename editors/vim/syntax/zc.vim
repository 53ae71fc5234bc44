" Syntax highlighting for zc programs.
if exists('b:current_syntax')
  finish
endif

syntax keyword zcStatement param let def import graph choose require minimize maximize
syntax keyword zcConditional if then else for
syntax keyword zcWordOperator in iff implies or and not
syntax keyword zcBoolean true false
syntax keyword zcItems vertices edges items

syntax match zcFunction /\<\K\k*\ze\s*(/
syntax match zcStatement /\%(\%(^\|;\)\s*\)\@<=\%(hide\>\|keep\s\+m\%(in\|ax\)imal\>\)/
syntax match zcNumber /\<\d\+\%(\.\d\+\)\=\%([eE][+-]\=\d\+\)\=/
syntax match zcOperator /\.\.\|->\|[=!<>]=\|[-+*/%<>=]/

syntax match zcBadEscape /\\./ contained
syntax match zcEscape /\\["\\nt]/ contained
syntax region zcString start=/"/ end=/"\|$/ contains=zcEscape,zcBadEscape

syntax keyword zcTodo TODO FIXME contained
syntax match zcComment /#.*/ contains=zcTodo,@Spell

highlight default link zcStatement Statement
highlight default link zcConditional Conditional
highlight default link zcWordOperator Keyword
highlight default link zcBoolean Boolean
highlight default link zcItems Constant
highlight default link zcFunction Function
highlight default link zcNumber Number
highlight default link zcOperator Operator
highlight default link zcBadEscape Error
highlight default link zcEscape SpecialChar
highlight default link zcString String
highlight default link zcTodo Todo
highlight default link zcComment Comment

let b:current_syntax = 'zc'

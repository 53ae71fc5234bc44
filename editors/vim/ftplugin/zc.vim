" Comments and diagnostics for zc programs. :make checks the current file.
if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal comments=:# commentstring=#\ %s
setlocal makeprg=zc\ check\ %:S

let b:undo_ftplugin = 'setlocal comments< commentstring< makeprg<'

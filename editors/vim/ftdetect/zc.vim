autocmd BufRead,BufNewFile *.zc setfiletype zc

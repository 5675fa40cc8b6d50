project('consumer', 'c')

strlearn = dependency('strlearn', version: '>=1.0', default_options: ['program=false'])
executable('predict', 'predict.c', dependencies: strlearn)

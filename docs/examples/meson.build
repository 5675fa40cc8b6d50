# Built with the tests, so that the examples stay free of warnings.
foreach name : ['classify', 'predict']
  executable(name, name + '.c', dependencies: strlearn_dep)
endforeach

docs = get_option('docs').disable_auto_if(meson.is_subproject())
docdir = get_option('datadir') / 'doc/strlearn'

if docs.allowed()
  if get_option('program')
    install_man('strlearn.1')
  endif
  install_data(
    'architecture.md',
    'benchmarks.md',
    'benchmarks.svg',
    'c-api.md',
    'compatibility.md',
    'count-format.md',
    'counts.md',
    'fuzzy.md',
    'index.md',
    'input.md',
    'model-format.md',
    'paradigms.md',
    'pst.md',
    'references.md',
    'rule-syntax.md',
    'rules.md',
    'text.md',
    'transducer.md',
    install_dir: docdir,
  )
  install_data('examples/classify.c', 'examples/predict.c', install_dir: docdir / 'examples')
  install_subdir('examples/samples', install_dir: docdir / 'examples')
endif

doxygen = find_program('doxygen', required: docs)
if doxygen.found()
  custom_target(
    'reference',
    input: 'Doxyfile',
    output: 'reference',
    command: [doxygen, '@INPUT@'],
    env: {
      'STRLEARN_SOURCE': meson.project_source_root(),
      'STRLEARN_OUTPUT': meson.current_build_dir(),
      'STRLEARN_VERSION': meson.project_version(),
    },
    depend_files: public_headers,
    install: true,
    install_dir: docdir,
  )
endif

if cmocka.found()
  subdir('examples')
endif

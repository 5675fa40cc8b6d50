private_include = include_directories('.')

utf8proc = dependency('libutf8proc')
divsufsort = dependency('libdivsufsort')
xxhash = dependency('libxxhash')
library_dependencies = [
  utf8proc,
  divsufsort,
  xxhash,
  dependency('zlib'),
  dependency('iconv'),
  dependency('threads'),
]

# From the lowest layer up.
library_sources = files(
  'base/array.cc',
  'base/cpu.cc',
  'base/error.cc',
  'base/file.cc',
  'base/monitor.cc',
  'base/options.cc',
  'base/parallel.cc',
  'base/utf8.cc',
  'text/alphabet.cc',
  'text/byte_map.cc',
  'text/decoder.cc',
  'text/escape.cc',
  'text/splitter.cc',
  'text/vocabulary.cc',
  'store/alphabet_sections.cc',
  'store/model_file.cc',
  'store/writer.cc',
  'corpus/byte_input.cc',
  'corpus/corpus.cc',
  'corpus/encoding.cc',
  'corpus/fastx_formats.cc',
  'corpus/plain_formats.cc',
  'corpus/reader.cc',
  'corpus/symbol_text.cc',
  'corpus/text_input.cc',
  'suffix/index.cc',
  'suffix/index_query.cc',
  'suffix/left_extender.cc',
  'suffix/suffix_array.cc',
  'suffix/windows.cc',
  'pst/export/arpa.cc',
  'pst/export/export.cc',
  'pst/export/json.cc',
  'pst/export/readable.cc',
  'pst/learn/count_tree.cc',
  'pst/learn/counting.cc',
  'pst/learn/discount_fit.cc',
  'pst/learn/kneser_ney.cc',
  'pst/learn/learner.cc',
  'pst/learn/left_out.cc',
  'pst/learn/parameters.cc',
  'pst/learn/partition_counting.cc',
  'pst/learn/pruning.cc',
  'pst/learn/selection.cc',
  'pst/learn/suffix_counting.cc',
  'pst/model/compact_automaton.cc',
  'pst/model/compact_compiler.cc',
  'pst/model/dense_automaton.cc',
  'pst/model/model.cc',
  'pst/model/sparse_automaton.cc',
  'pst/model/state_graph.cc',
  'pst/model/tree.cc',
  'pst/query/cost_kernels.cc',
  'pst/query/distribution.cc',
  'pst/query/query.cc',
  'pst/query/report.cc',
  'pst/query/sampling.cc',
  'pst/query/scorer.cc',
  'pst/query/stream.cc',
  'pst/query/tally.cc',
  'pst/query/walker.cc',
  'capi/boundary.cc',
  'capi/corpus.cc',
  'capi/index.cc',
  'capi/model.cc',
  'capi/options.cc',
  'capi/pst.cc',
  'capi/table.cc',
)

version_script = meson.current_source_dir() / 'capi' / 'strlearn.map'

libstrlearn = library(
  'strlearn',
  library_sources,
  include_directories: [public_include, private_include],
  cpp_args: ['-DZLIB_CONST', '-DSTRLEARN_VERSION="@0@"'.format(meson.project_version())],
  dependencies: library_dependencies,
  gnu_symbol_visibility: 'inlineshidden',
  link_args: '-Wl,--version-script=' + version_script,
  link_depends: version_script,
  version: meson.project_version(),
  soversion: '1',
  install: true,
)

strlearn_dep = declare_dependency(link_with: libstrlearn, include_directories: public_include)
meson.override_dependency('strlearn', strlearn_dep)

import('pkgconfig').generate(
  libstrlearn,
  description: 'Learns small, readable models from strings',
  libraries_private: ['-lstdc++', '-lm'],
)

if get_option('program')
  strlearn_program = executable(
    'strlearn',
    files(
      'cli/command.cc',
      'cli/console.cc',
      'cli/index_commands.cc',
      'cli/main.cc',
      'cli/model_commands.cc',
      'cli/printer.cc',
      'cli/pst_commands.cc',
      'cli/steps.cc',
    ),
    include_directories: private_include,
    dependencies: [strlearn_dep, utf8proc, dependency('CLI11', include_type: 'system')],
    install: true,
  )
endif

# KenLM has no Debian package, so tests/bench/run unpacks its source distribution from PyPI.
kenlm_root = get_option('kenlm_source')
kenlm_args = ['-isystem' + kenlm_root, '-DKENLM_MAX_ORDER=6', '-DNDEBUG']
kenlm_sources = run_command(
  'sh', '-c',
  'ls "$0"/lm/*.cc "$0"/util/*.cc "$0"/util/double-conversion/*.cc | grep -vE "(test|main)[.]cc$"',
  kenlm_root,
  check: true,
).stdout().strip().split('\n')

kenlm = static_library(
  'kenlm',
  kenlm_sources,
  cpp_args: kenlm_args + ['-w'],
  override_options: ['cpp_std=c++14', 'unity=off', 'werror=false'],
  build_by_default: false,
)

# Nor has SymSpell, whose source lies beside KenLM's.
symspell_root = kenlm_root / '..' / 'symspellcpppy'
symspell_args = ['-isystem' + symspell_root, '-isystem' + symspell_root / 'include']
symspell = static_library(
  'symspell',
  symspell_root / 'library.cpp',
  cpp_args: symspell_args + ['-w', '-DNDEBUG'],
  override_options: ['cpp_std=c++17', 'werror=false'],
  build_by_default: false,
)

executable(
  'speed',
  'best_plain_rule.cc',
  'footprint.cc',
  'genome_scoring.cc',
  'harness.cc',
  'inflection.cc',
  'labelled_data.cc',
  'languages.cc',
  'main.cc',
  'protein_families.cc',
  'spelling.cc',
  'tagging.cc',
  'text_scoring.cc',
  'training.cc',
  cpp_args: kenlm_args + symspell_args,
  include_directories: private_include,
  link_args: kenlm_root / '..' / 'symspell_rs' / 'release' / 'libsymspell_peer.so',
  link_with: [kenlm, symspell],
  dependencies: [
    strlearn_dep,
    divsufsort,
    dependency('threads'),
    cpp.find_library('aspell'),
    cpp.find_library('fasttext'),
  ],
  build_by_default: false,
)

executable(
  'load_probe',
  'load_probe.cc',
  include_directories: public_include,
  dependencies: dependency('dl'),
  build_by_default: false,
)

jamspell_root = kenlm_root / '..' / 'jamspell'
jamspell_args = ['-isystem' + jamspell_root]
jamspell_sources = [jamspell_root / 'contrib/cityhash/city.cc', jamspell_root / 'contrib/phf/phf.cc']
foreach name : ['bloom_filter', 'lang_model', 'perfect_hash', 'spell_corrector', 'utils']
  jamspell_sources += jamspell_root / 'jamspell' / name + '.cpp'
endforeach
executable(
  'jamspell_peer',
  'jamspell_peer.cc',
  cpp_args: jamspell_args,
  link_with: static_library(
    'jamspell',
    jamspell_sources,
    cpp_args: jamspell_args + ['-w', '-DNDEBUG'],
    override_options: ['cpp_std=c++11', 'werror=false'],
    build_by_default: false,
  ),
  override_options: 'cpp_std=c++17',
  build_by_default: false,
)

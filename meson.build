project(
  'strlearn',
  'c', 'cpp',
  version: '1.1.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: [
    'b_ndebug=if-release',
    'buildtype=release',
    'c_std=c99',
    'cpp_std=c++20',
    'default_library=both',
    # Parsing the standard headers is most of a small file's time, so they are compiled in groups.
    'unity=on',
    'unity_size=24',
    'warning_level=2',
  ],
)

if host_machine.endian() != 'little'
  error('strlearn uses its little-endian model files in place, so it needs a little-endian machine')
endif

cpp = meson.get_compiler('cpp')
add_project_arguments(
  cpp.get_supported_arguments(
    '-Wshadow',
    '-Wconversion',
    '-Wno-missing-field-initializers',
    # Fused multiply-add would make a model's bytes depend on the processor.
    '-ffp-contract=off',
    '-fno-math-errno',
  ),
  '-D_FILE_OFFSET_BITS=64',
  language: 'cpp',
)
if cpp.get_id() == 'gcc' and cpp.version().version_compare('<13')
  # GCC 12 sees overlaps in std::string that are not there (its bug 105329).
  add_project_arguments('-Wno-restrict', language: 'cpp')
endif

public_include = include_directories('include')
public_headers = files(
  'include/strlearn/core.h',
  'include/strlearn/fuzzy.h',
  'include/strlearn/index.h',
  'include/strlearn/paradigm.h',
  'include/strlearn/pst.h',
  'include/strlearn/rules.h',
  'include/strlearn/strlearn.h',
)
install_headers(public_headers, subdir: 'strlearn')

subdir('src')
# The source packages of the bindings have the library alone.
if import('fs').is_dir('tests')
  subdir('tests')
  subdir('docs')
endif

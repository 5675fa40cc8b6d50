tour = static_library(
  'tour',
  'asking_tour.cc',
  'learning_tour.cc',
  include_directories: test_include,
  dependencies: [library_dependencies, cmocka],
  build_by_default: false,
)

german = custom_target(
  output: 'de_DE.UTF-8',
  command: [find_program('localedef'), '-i', 'de_DE', '-f', 'UTF-8', '@OUTPUT@'],
)

foreach name, more : {'host': [], 'memory': ['allocator.cc'], 'threads': []}
  test(
    'faults-' + name,
    executable(
      'faults-' + name,
      [name + '_test.cc', more],
      cpp_args: get_option('b_sanitize') != 'none' ? ['-DSTRLEARN_SANITIZED'] : [],
      include_directories: test_include,
      link_with: [tour, internals],
      dependencies: [library_dependencies, cmocka],
      build_by_default: false,
    ),
    depends: name == 'host' ? german : [],
    env: name == 'host' ? {'LOCPATH': meson.current_build_dir()} : {},
    suite: name,
    timeout: 600,
  )
endforeach

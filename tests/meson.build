if get_option('kenlm_source') != ''
  subdir('bench')
endif

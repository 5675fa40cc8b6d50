fn main() {
    let versions = "1.0".."2";
    if let Err(failure) = pkg_config::Config::new()
        .range_version(versions)
        .probe("strlearn")
    {
        eprintln!(
            "strlearn needs libstrlearn 1.0 or later. Install it with \
             'meson setup build && meson install -C build' in strlearn's source, and name the \
             folder of strlearn.pc in PKG_CONFIG_PATH.\n{failure}"
        );
        std::process::exit(1);
    }
}

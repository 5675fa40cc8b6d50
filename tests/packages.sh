# shellcheck shell=bash
# Installs what the project's scripts need. Meant to be sourced.

BUILD_PACKAGES=(g++ meson ninja-build pkgconf libutf8proc-dev libxxhash-dev libdivsufsort-dev
  zlib1g-dev libexpat1-dev nlohmann-json3-dev libcli11-dev)
# Building KenLM's wheel takes CMake, make and Python's headers.
PYTHON_PACKAGES=(python3-venv python3-dev cmake make)
TEST_PACKAGES=("${BUILD_PACKAGES[@]}" "${PYTHON_PACKAGES[@]}" libcmocka-dev locales git doxygen
  man-db graphviz foma bowtie-examples ragout-examples wamerican wngerman wfrench wspanish
  hunspell hunspell-en-us hunspell-de-de hunspell-fr-classical hunspell-es tesseract-ocr
  tesseract-ocr-heb tesseract-ocr-ara tesseract-ocr-hin tesseract-ocr-ben tesseract-ocr-tam
  fonts-noto-core pango1.0-tools)
GENOME_PACKAGES=(bowtie-examples ragout-examples smalt-examples)
# Meson's options for the library and its tests alone, with flags of one's own.
QUICK_BUILD=(-Dtests=enabled -Dprogram=false -Ddocs=disabled -Dbuildtype=plain -Db_ndebug=false)
export BUILD_PACKAGES PYTHON_PACKAGES TEST_PACKAGES GENOME_PACKAGES QUICK_BUILD

as_root() {
  if [ "$(id -u)" -eq 0 ]; then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    echo "There is no sudo here. As root, run: $*" >&2
    return 1
  fi
}

llvm_tool() { command -v "$1-16" || command -v "$1"; }

# Whether what a Debian package provides is here, on a system that has other packages.
is_provided() {
  case "$1" in
    g++) command -v c++ ;;
    ninja-build) command -v ninja ;;
    pkgconf) command -v pkg-config ;;
    graphviz) command -v dot ;;
    libutf8proc-dev | libxxhash-dev | libdivsufsort-dev) pkg-config --exists "${1%-dev}" ;;
    zlib1g-dev) pkg-config --exists zlib ;;
    libexpat1-dev) pkg-config --exists expat ;;
    nlohmann-json3-dev) pkg-config --exists nlohmann_json ;;
    libcli11-dev) pkg-config --exists CLI11 ;;
    libcmocka-dev) pkg-config --exists cmocka ;;
    python3-venv | python3-dev) python3 -c 'import ensurepip' ;;
    clang-16 | clang-*-16) llvm_tool "${1%-16}" ;;
    abigail-tools) command -v abidiff ;;
    qemu-user) command -v qemu-x86_64 ;;
    locales) command -v localedef ;;
    libclang-rt-* | llvm-*) true ;; # they come with Clang
    man-db) command -v man ;;
    libaspell-dev | aspell-en) command -v aspell ;;
    tesseract-ocr) command -v tesseract ;;
    pango1.0-tools) command -v pango-view ;;
    w* | *-examples | hunspell-* | tesseract-ocr-* | fonts-*) true ;; # data, without which a step is skipped
    *) command -v "$1" ;;
  esac >/dev/null 2>&1
}

need_packages() {
  local missing=() package
  if ! command -v apt-get >/dev/null; then
    for package in "$@"; do is_provided "$package" || missing+=("$package"); done
    [ "${#missing[@]}" -eq 0 ] && return
    echo "Please install this system's equivalents of these Debian packages: ${missing[*]}" >&2
    return 1
  fi
  for package in "$@"; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
      missing+=("$package")
  done
  [ "${#missing[@]}" -eq 0 ] && return
  echo "Installing ${missing[*]}" >&2
  as_root apt-get update -qq
  # The genomes are under /usr/share/doc, which slim images tell dpkg to leave out.
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
    -o 'Dpkg::Options::=--path-include=/usr/share/doc/*' "${missing[@]}" >/dev/null
}

# Debian 12's Go is older than the binding needs, so it fetches a newer one, which is a Go module.
fetch_go() {
  if [ -x build/go/bin/go ]; then return; fi
  need_packages golang-go
  local cache=$PWD/build/go-download
  (cd / && GOMODCACHE=$cache /usr/bin/go mod download -modcacherw \
    "golang.org/toolchain@v0.0.1-go1.27.3.linux-$(/usr/bin/go env GOARCH)")
  chmod -R +x "$cache"/golang.org/toolchain@*/{bin,pkg/tool}
  mv "$cache"/golang.org/toolchain@* build/go
  rm -rf "$cache"
}

# Installs Java, Rust and Go unless they are here.
need_toolchains() {
  local tool
  for tool in "$@"; do
    if [ "$tool" = go ] && ! go version 2>/dev/null | grep -qE 'go1\.(2[2-9]|[3-9][0-9])'; then
      fetch_go
      PATH=$PWD/build/go/bin:$PATH
    fi
    if command -v "$tool" >/dev/null; then continue; fi
    case "$tool" in
      javac) need_packages default-jdk-headless ;;
      mvn) need_packages maven ;;
      cargo) need_packages cargo-web rust-web-clippy rustfmt-web ;;
    esac
  done
}

# The contents of the README's blocks of code in one language.
readme_blocks() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/\`\`\`/d;p}" README.md; }

# configure FOLDER [MESON OPTION...]
configure() {
  local folder=$1
  shift
  if [ -f "$folder/build.ninja" ]; then set -- --reconfigure "$@"; fi
  mkdir -p "$folder"
  meson setup "$folder" "$@" >"$folder.log" 2>&1 || {
    cat "$folder.log" >&2
    return 1
  }
}

# Makes build/venv with the packages of tests/requirements.txt.
need_python() {
  if cmp -s tests/requirements.txt build/venv/requirements.txt; then return; fi
  local python=python3
  if command -v apt-get >/dev/null; then python=/usr/bin/python3; fi
  "$python" -m venv build/venv
  build/venv/bin/pip install --quiet --requirement tests/requirements.txt
  cp tests/requirements.txt build/venv/
}

# Unpacks the peers' source distributions, whose headers their wheels lack, into build/.
need_peer_sources() {
  local requirement name
  for requirement in "$(grep '^kenlm' tests/requirements.txt)" symspellcpppy==0.0.18 \
    jamspell==0.0.12; do
    name=${requirement%==*}
    if [ -f "build/$name/setup.py" ]; then continue; fi
    build/venv/bin/pip download --quiet --no-deps --no-binary "$name" --dest "build/$name" \
      "$requirement"
    tar -xzf "build/$name"/*.tar.gz --strip-components 1 -C "build/$name"
  done
}

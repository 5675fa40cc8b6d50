"""Installs each package in a new Debian root, where it must give the stored models' answers.

tests/packaging/packages runs it, as root. Arguments pick some of the trials.
"""

import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from consumers import HERE, ROOT, UNWANTED
from make_packages import PACKAGES, VERSION, WORK
from transcripts import promised_answers, stored_answers

APT = "apt-get -qq -y --no-install-recommends"
ENVIRONMENT = {
    "PATH": "/opt/go/bin:/usr/sbin:/usr/bin",
    "HOME": "/root",
    "LC_ALL": "C.UTF-8",
    "DEBIAN_FRONTEND": "noninteractive",
    "PIP_CERT": "/etc/ssl/certs/ca-certificates.crt",
    # The builds from source are here to try the packaging, and this saves two thirds of their time.
    "CXXFLAGS": "-O0",
}
QEMU = "/qemu-aarch64-static"
JAVA_CASES = "java -cp java/target/classes:java/target/dependency/* Cases"


def bootstrap(folder: Path, *options: str) -> None:
    command = ["debootstrap", "--variant=minbase", *options, "bookworm", str(folder)]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


class Root:
    """Has the packages in /packages, their repository in /source, and works in /work."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        shutil.copytree(PACKAGES, folder / "packages")
        shutil.copytree(WORK / "source/.git", folder / "source")
        shutil.copytree(HERE, folder / "work", ignore=UNWANTED)
        shutil.copy(f"/usr/bin{QEMU}", folder)

    def command(self, *arguments: str) -> list[str]:
        """The mounts end with the command's namespace."""
        root = shlex.quote(str(self.folder))
        enter = (
            f"mount --rbind /proc {root}/proc; mount --rbind /dev {root}/dev;"
            f' exec unshare --root {root} --wd /work "$@"'
        )
        return ["unshare", "--mount", "sh", "-ec", enter, "sh", *arguments]

    def run(self, script: str, must_fail: bool = False) -> str:
        done = subprocess.run(
            self.command("sh", "-ec", script),
            env=ENVIRONMENT,
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        if (done.returncode != 0) != must_fail:
            sys.exit(f"{script}\n{done.stdout}\nIt ended with status {done.returncode}")
        return done.stdout

    def install(self, packages: str) -> None:
        self.run(f"{APT} install {packages}")

    def clone(self) -> None:
        """The source as the README has it, and the Python that its builds start with."""
        self.install("git python3")
        self.run("git clone -q /source strlearn")

    def run_after_its_advice(self, script: str) -> None:
        """A build from source must fail here, and work with just the packages that it names."""
        self.install(re.findall(r"sudo apt-get install (.*)", self.run(script, must_fail=True))[0])
        self.run(script)

    def check(self, cases: str) -> None:
        answers = stored_answers(self.command(*cases.split()), self.folder / "work", ENVIRONMENT)
        if answers != promised_answers():
            sys.exit(f"{cases} gave other answers:\n{answers}")
        print(f"  {cases}: as promised", flush=True)


def try_python(root: Root) -> None:
    root.install("python3-venv git")
    sources = {
        "wheel": "/packages/*x86_64.whl",
        "sdist": f"/packages/strlearn-{VERSION}.tar.gz",
        "git": "'git+file:///source#subdirectory=bindings/python'",
    }
    for name, source in sources.items():
        install = root.run_after_its_advice if name == "sdist" else root.run
        install(f"python3 -m venv {name}; {name}/bin/pip install {source}")
        root.check(f"{name}/bin/python python/cases.py")
        root.run(
            f"{name}/bin/strlearn fuzzy train words.txt -o m;"
            f" echo recieve | {name}/bin/strlearn fuzzy fix m | grep receive"
        )


def try_java(root: Root) -> None:
    root.install("default-jdk-headless maven")
    root.run(
        f"mvn -B install:install-file -Dfile=/packages/strlearn-{VERSION}.jar"
        f" -DpomFile=/packages/strlearn-{VERSION}.pom;"
        " mvn -B -f java compile dependency:copy-dependencies"
    )
    root.check(JAVA_CASES)
    shutil.copytree(root.folder / "work/java/target", WORK / "built/java", dirs_exist_ok=True)
    root.clone()
    root.run("rm -r ~/.m2/repository/strlearn java/target")
    root.run_after_its_advice("mvn -B -f strlearn/bindings/java install")
    root.run("mvn -B -f java compile dependency:copy-dependencies")
    root.check(JAVA_CASES)


def try_rust(root: Root) -> None:
    root.install("cargo-web")
    root.run("for crate in /packages/*.crate; do tar -xf $crate; done")
    manifest = root.folder / "work/rust/Cargo.toml"
    start = manifest.read_text().split("strlearn =")[0] + 'strlearn = { features = ["vendored"], '
    manifest.write_text(
        f'{start}path = "../strlearn-{VERSION}" }}\n'
        f'[patch.crates-io]\nstrlearn-sys.path = "../strlearn-sys-{VERSION}"\n'
    )
    root.run_after_its_advice("cd rust; cargo build")
    root.check("rust/target/debug/cases")
    manifest.write_text(f'{start}git = "file:///source" }}\n')
    root.run("cd rust; rm -r target Cargo.lock; cargo build")
    root.check("rust/target/debug/cases")


def try_go(root: Root) -> None:
    root.install("gcc libc6-dev")
    shutil.copytree(ROOT / "build/go", root.folder / "opt/go")
    root.run(
        "tar -xf /packages/strlearn-go-*; go -C strlearn-go test -tags strlearn_static;"
        " cd go; go mod edit -replace strlearn=../strlearn-go;"
        " go build -tags strlearn_static -o bin/ ./..."
    )
    root.check("go/bin/cases")
    root.clone()
    root.run_after_its_advice("go -C strlearn/bindings/go generate -tags strlearn_static")
    root.run("go -C strlearn/bindings/go test -tags strlearn_static")
    root.install("gcc-aarch64-linux-gnu libc6-dev-arm64-cross")
    root.run(
        "cd go; GOARCH=arm64 CGO_ENABLED=1 CC=aarch64-linux-gnu-gcc"
        " go build -tags strlearn_static -o arm/ ./..."
    )
    root.check(f"{QEMU} -L /usr/aarch64-linux-gnu go/arm/cases")


def try_aarch64(folder: Path) -> None:
    """The wheel, and the program that try_java built. Only QEMU runs here, so nothing is set up."""
    bootstrap(folder, "--arch=arm64", "--download-only", "--include=python3,default-jre-headless")
    for package in folder.glob("var/cache/apt/archives/*.deb"):
        subprocess.run(
            f"dpkg-deb --fsys-tarfile {package} | tar -x --keep-directory-symlink",
            shell=True,
            cwd=folder,
            check=True,
        )
    root = Root(folder)
    shutil.unpack_archive(next(PACKAGES.glob("*aarch64.whl")), folder / "work/python", "zip")
    root.check(f"{QEMU} /usr/bin/python3 python/cases.py")
    shutil.copytree(WORK / "built/java", folder / "work/java/target")
    root.check(f"{QEMU} /usr/lib/jvm/default-java/bin/{JAVA_CASES}")


TRIALS: dict[str, Callable[[Root], None]] = {
    "python": try_python,
    "java": try_java,
    "rust": try_rust,
    "go": try_go,
}


def make_base() -> Path:
    base = WORK / "debian"
    if not (base / "ready").exists():
        shutil.rmtree(base, ignore_errors=True)
        bootstrap(base, "--include=ca-certificates")
        # Whatever this machine needs to reach its packages.
        shutil.copy("/etc/hosts", base / "etc")
        certificates = "usr/local/share/ca-certificates"
        shutil.copytree(f"/{certificates}", base / certificates, dirs_exist_ok=True)
        subprocess.run(
            ["chroot", base, "sh", "-ec", "update-ca-certificates; touch /ready"],
            check=True,
            stdout=subprocess.DEVNULL,
        )
    return base


def main() -> None:
    for name in sys.argv[1:] or [*TRIALS, "aarch64"]:
        print(name, flush=True)
        with tempfile.TemporaryDirectory(dir=WORK) as scratch:
            folder = Path(scratch, "root")
            if name == "aarch64":
                try_aarch64(folder)
                continue
            subprocess.run(["cp", "-a", make_base(), folder], check=True)
            root = Root(folder)
            root.run(f"{APT} update")
            TRIALS[name](root)


if __name__ == "__main__":
    main()

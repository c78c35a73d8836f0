#!/usr/bin/env bash
# Checks what takes too long for every test run: the packages that CPack makes, and a project that
# fetches the committed main branch and builds it with the system's default compiler.
set -euo pipefail

root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$root/docs/examples/library.xml" .

# check_consumer FOLDER CMAKE-OPTION
check_consumer() {
  cmake -S "$root/docs/examples/embedding" -B "$1" -G Ninja "$2"
  cmake --build "$1" --target jit compiled adapter
  ("$1/jit" && "$1/compiled" && "$1/adapter") | diff - "$root/test/Packages/expected.txt"
}

"$root/tools/dev" install dpkg-dev file git
"$root/tools/dev" build
cpack --config "$root/build/CPackConfig.cmake" -B packages
dpkg-deb --info packages/*.deb
dpkg-deb --extract packages/*.deb deb
mkdir tar
tar -xf packages/*.tar.gz -C tar --strip-components=1
for tool in deb/usr/bin/xpathc tar/bin/xpathc; do
  [[ $("$tool" --count //book library.xml) == 4 ]]
done

PYTHONPATH=$(echo deb/usr/lib/python3*/*-packages) /usr/bin/python3 -c \
  'import xpathc; assert xpathc.parse("library.xml").xpath("count(//book)") == 4'

check_consumer found -DCMAKE_PREFIX_PATH="$scratch/deb/usr"
check_consumer fetched -DXPATHC_GIT_URL="file://$root"
echo "The packages and both ways to use them work."

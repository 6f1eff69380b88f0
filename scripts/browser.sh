# Makes build/browser the place where pages are tested in Chromium. For other scripts to source.
scripts/setup --browser
command -v npm >/dev/null || scripts/setup --npm # other builds of Node bring their own
[[ -x build/inkpass ]] || scripts/build
mkdir -p build/browser
cp tests/browser/* build/browser
(cd build/browser && npm install --silent --no-package-lock --no-audit --no-fund)

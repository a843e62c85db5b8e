# ./tailbound test: linters, unit tests and UI tests. Further arguments go to Maven.
# Sourced by ./tailbound after build.sh.

has_display_tools() {
  command -v xvfb-run >/dev/null && command -v xauth >/dev/null &&
    PATH=$PATH:/sbin:/usr/sbin ldconfig -p | grep -q libgtk-3.so.0 && [[ -n $(fc-list 2>/dev/null) ]]
}

# The UI tests run in a virtual display. Installs one where that needs no password.
provide_display_tools() {
  has_display_tools && return
  local packages=(xvfb xauth libgtk-3-0 fontconfig fonts-dejavu-core) as_root=(env)
  ((EUID == 0)) || as_root=(sudo -n env)
  if command -v apt-get >/dev/null && "${as_root[@]}" true 2>/dev/null; then
    echo "tailbound: installing ${packages[*]} for the UI tests" >&2
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${packages[@]}" >&2
  fi
  has_display_tools || fail "the UI tests need Xvfb, GTK 3 and a font.
  Debian, Ubuntu: sudo apt-get install ${packages[*]}
  Fedora:         sudo dnf install xorg-x11-server-Xvfb xorg-x11-xauth gtk3 dejavu-sans-fonts"
}

# A linter that is pointed at the wrong folder passes, having read nothing. So count what each one read.
check_linters_saw_every_file() {
  local log=$1 expected checked formatted
  expected=$(($(cd "$root" && find bundles examples releng tests \( -name target -o -name src-gen \) -prune -o -name '*.java' -print | wc -l)))
  checked=$(grep -c '<file name=' "$root/target/checkstyle-result.xml")
  formatted=$(sed -n 's/.*Spotless.Java is keeping \([0-9]*\) files clean.*/\1/p' "$log")
  [[ $checked == "$expected" && $formatted == "$expected" ]] ||
    fail "there are $expected Java files, but Checkstyle read ${checked:-none} and Spotless ${formatted:-none}."
  echo "tailbound: both linters read all $expected Java files." >&2
}

run_test() {
  lock
  find_maven
  find_platform
  if [[ $os == linux ]]; then
    provide_display_tools
    local real=$maven
    maven=in_virtual_display
    in_virtual_display() {
      GDK_BACKEND=x11 NO_AT_BRIDGE=1 LC_ALL=C.UTF-8 xvfb-run -a -s '-screen 0 1440x960x24' "$real" "$@"
    }
  fi
  local phase=verify
  [[ " $* " == *" install "* ]] && phase= # which includes verify
  maven clean $phase "$@" 2>&1 | tee "$state/test.log" |
    grep --line-buffered -v -e 'Resolving MavenDependencyRoots' -e 'No digest algorithm'
  ((PIPESTATUS[0] == 0)) || exit 1
  check_linters_saw_every_file "$state/test.log"
}

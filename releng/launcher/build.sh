# The launcher's slow path: finds Maven, and builds the command line or the workbench.
# Sourced by ./tailbound, which defines root, state, sources and is_current.

MAVEN_VERSION=3.9.16

fail() {
  echo "tailbound: $*" >&2
  exit 1
}

# Holds the checkout's build lock until this shell ends.
lock() {
  mkdir -p "$state" || fail "cannot write to $root, where the build keeps its output."
  if command -v flock >/dev/null; then
    exec 9>"$state/lock"
    flock -n 9 && return
    echo "tailbound: waiting for another build of this checkout" >&2
    flock 9
  else
    local owner
    until ln -s $$ "$state/lock.pid" 2>/dev/null; do
      owner=$(readlink "$state/lock.pid") && ! kill -0 "$owner" 2>/dev/null && rm -f "$state/lock.pid"
      sleep 1
    done
    trap 'rm -f "$state/lock.pid"' EXIT
  fi
}

# Sets maven to a Maven of 3.9 or later, which Tycho needs. An older one fetches it from the usual repository.
find_maven() {
  local version
  version=$("${JAVA_HOME:+$JAVA_HOME/bin/}javac" -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p')
  ((${version:-0} >= 17)) || fail "building needs a JDK, 17 or later. Install one, or point JAVA_HOME at it."
  maven=$state/apache-maven-$MAVEN_VERSION/bin/mvn
  [[ -x $maven ]] && return
  command -v mvn >/dev/null || fail "building needs Maven. Install any version from 3.6.3 on."

  # Outside the checkout, whose .mvn folder an older Maven cannot read.
  local scratch
  scratch=$(mktemp -d) || exit 1
  if (cd "$scratch" && mvn -B --version 2>&1) | grep -Eq 'Apache Maven 3\.(9|[1-9][0-9])\.'; then
    maven=mvn
  else
    echo "tailbound: fetching Maven $MAVEN_VERSION" >&2
    (cd "$scratch" && mvn -B -q -Dstyle.color=never org.apache.maven.plugins:maven-dependency-plugin:3.8.1:unpack \
      "-Dartifact=org.apache.maven:apache-maven:$MAVEN_VERSION:tar.gz:bin" "-DoutputDirectory=$scratch") >"$state/maven.log" 2>&1 &&
      rm -rf "$state/apache-maven-$MAVEN_VERSION" && mv "$scratch/apache-maven-$MAVEN_VERSION" "$state/" ||
      fail "could not fetch Maven $MAVEN_VERSION. See $state/maven.log, or install Maven 3.9."
  fi
  rm -rf "$scratch"
}

# Sets os, ws and arch to Eclipse's names for this machine.
find_platform() {
  os=linux ws=gtk arch=x86_64
  [[ $OSTYPE == darwin* ]] && os=macosx ws=cocoa
  [[ $(uname -m) == aarch64 || $(uname -m) == arm64 ]] && arch=aarch64
  return 0
}

maven() {
  find_platform
  (cd "$root" && "$maven" -B -ntp "-Dtailbound.os=$os" "-Dtailbound.ws=$ws" "-Dtailbound.arch=$arch" "$@" 9>&-)
}

run_mvn() {
  lock
  find_maven
  maven "$@"
}

fingerprint() {
  sources "$1" -type f -exec cksum {} + | LC_ALL=C sort | cksum | tr ' ' -
}

# Copies what Maven built for a part into a folder of its own, which later builds leave alone while it runs.
stage() {
  local part=$1 home=$2
  rm -rf "$home"
  cp -R "$root/releng/org.tailbound.commandline/target/home" "$home" && chmod +x "$home/tailbound" || return
  if [[ $part == workbench ]]; then
    find_platform
    local product=$root/releng/org.tailbound.workbench/target/products/org.tailbound.workbench/$os/$ws/$arch
    [[ $os == macosx ]] && product+=/Eclipse.app/Contents/Eclipse
    cp -R "$product"/{plugins,features,configuration} "$home/" || return
  else
    "$home/tailbound" --version >/dev/null 9>&- # The first run prepares class-data sharing.
  fi
  touch "$home/complete"
}

# Of Maven's output, a line for each module and the errors.
show_progress() {
  local line module='^\[INFO\] Building (\[[a-z]+\] )?(.+) [0-9.]+(-SNAPSHOT)? +(\[[0-9/]+\])$'
  while IFS= read -r line; do
    if [[ $line =~ $module ]]; then
      echo "  ${BASH_REMATCH[4]} ${BASH_REMATCH[2]}"
    elif [[ $line == '[ERROR]'* ]]; then
      echo "$line"
    fi
  done
}

build() {
  local part=$1 module=releng/org.tailbound.commandline name="command line"
  local target=$root/targetplatform/tailbound.target
  if [[ $part == workbench ]]; then
    module+=,releng/org.tailbound.workbench name=workbench
  else
    sed '/<location .*label="Workbench/,/<\/location>/d' "$target" >"$state/cli.target"
    target=$state/cli.target
  fi
  find_maven
  echo "tailbound: building the $name. The first build downloads its libraries and takes a minute or two."
  maven clean package -pl $module -am -T 2 -Dmaven.test.skip=true "-Dtailbound.target=$target" 2>&1 |
    tee "$state/$part.log" | show_progress
  ((PIPESTATUS[0] == 0)) || fail "the build failed. Its whole log is $state/$part.log."
}

# Makes $state/PART a link to a build of the present sources.
update() {
  local part=$1
  lock
  is_current "$part" && return
  # Stamped before the sources are read, so that an edit during the build shows next time.
  touch "$state/$part.checking"
  local home
  home=$state/$part-$(fingerprint "$part")
  if [[ ! -f $home/complete ]]; then
    build "$part"
    stage "$part" "$home" || fail "could not copy the build to $home."
  fi
  [[ $state/$part -ef $home ]] || ln -sfn "${home##*/}" "$state/$part"
  touch "$home"
  mv -f "$state/$part.checking" "$state/$part.checked"
  # The latest three builds stay: one of them may be running, and switching back to a branch is then quick.
  ls -dt "$state/$part"-* | tail -n +4 | while IFS= read -r old; do rm -rf "$old"; done
}

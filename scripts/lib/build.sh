# Sourced by the scripts that build. quick_build ROOT MODULE builds that module of a checkout, without checks or tests.
quick_build() {
  local root=$1 classes
  # Maven never takes away its copy of a deleted migration, template or stylesheet.
  for classes in "$root"/{beacon-codec,node}/target/classes; do
    [ ! -d "$classes" ] || find "$classes" -type f ! -name '*.class' -delete
  done
  rm -rf "$root/node/target/generated-sources/jte"
  # The generator notices a change to the WSDL, but not one to its schema.
  local bindings=$root/sync-protocol/target/generated-sources
  [ "$bindings" -nt "$root/sync-protocol/wsdl/sync.xsd" ] || rm -rf "$bindings"
  # A running site keeps a jar that is deleted, but breaks on one that is overwritten.
  rm -f "$root"/node/target/{node.jar,lib/beacon-codec-*.jar,lib/sync-protocol-*.jar}
  mvn -f "$root/pom.xml" -B -q -Dquick -Dmaven.test.skip -pl "$2" -am package </dev/null
}

# Waits for any other build of the checkout. The caller has opened node/target/build.lock as descriptor 8.
await_other_builds() {
  if command -v flock >/dev/null; then flock 8; fi
}

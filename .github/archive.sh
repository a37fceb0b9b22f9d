#!/usr/bin/env bash
# Builds artifacts/release/socr-VERSION-RUNTIME.tar.gz (.zip for Windows) on a machine of that runtime, and tries the binary.
set -euo pipefail
runtime=${1:?usage: .github/archive.sh linux-x64|linux-arm64|win-x64|osx-arm64}
cd "$(dirname "$0")/.."

name=socr-$(dotnet msbuild src/SocrFast.Cli -getProperty:Version | tr -d '\r')-$runtime
folder=artifacts/$name
rm -rf "$folder"
for project in Cli Native; do
  dotnet publish "src/SocrFast.$project" -c Release -r "$runtime" -o "$folder"
done
rm -rf "$folder"/*.{dbg,pdb,dSYM,xml}
cp -R LICENSE NOTICES.md README.md docs examples instances schemas "$folder"
rm -rf "$folder"/examples/csharp/{bin,obj}

"$folder/socr" --version
"$folder/socr" solve instances/small-12.json --objective sor --method exact --out - | grep '"status": "optimal"'

mkdir -p artifacts/release
cd artifacts
case $runtime in
  win-*) 7z a "release/$name.zip" "$name" ;;
  *) tar -czf "release/$name.tar.gz" "$name" ;;
esac

packages:
  - packages/*
  - adapters/*

engineStrict: true

# Both ship their binaries inside the package, so their install scripts have nothing to do.
ignoredBuiltDependencies:
  - "@photostructure/sqlite"
  - esbuild

# It imports @noble/hashes 1 without declaring it, and age-encryption brings version 2. For npm, the root depends on 1.
packageExtensions:
  "@digitalbazaar/bbs-signatures":
    dependencies:
      "@noble/hashes": ^1.8.0

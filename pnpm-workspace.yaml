packages:
  - packages/*
  - apps/*
  - tests/*
ignoredBuiltDependencies:
  - esbuild

# rattler-build build --recipe conda/recipe.yaml --channel conda-forge
package:
  name: qcrsim
  version: 0.1.0

source:
  path: ..

build:
  script:
    - CONDA_PREFIX=$PREFIX $PYTHON -m pip install . --no-deps --no-build-isolation

requirements:
  build:
    - ${{ compiler('c') }}
    - make
  host:
    - python
    - matplotlib-base  # so that the Python is one for which it has been built
    - pip
    - setuptools
    - wheel
    - gsl
    - libsqlite
    - libiconv
    - yaml
    - jansson
    - nlopt
    - libcxsparse
  ignore_run_exports:
    from_package: [gsl, matplotlib-base]  # GSL is linked statically
  run:
    - python
    - numpy
    - matplotlib-base

tests:
  - script:
      - qcrsim example maser > maser.yaml
      - qcrsim run maser.yaml --set run.events=1e6
      - qcrsim plot

about:
  summary: Stochastic trajectories of quantum-circuit refrigerators
  # That of the package as it is built, since GSL is linked into it.
  license: GPL-3.0-or-later

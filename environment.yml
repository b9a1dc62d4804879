# All that `pip install .`, `make demo` and `make test` need, with no system package and no root:
#     conda env create -f environment.yml && conda activate qcrsim
# The comments name the groups of scripts/need, which reads them.
name: qcrsim
channels:
  - conda-forge
  - nodefaults
dependencies:
  # build
  - c-compiler
  - binutils
  - make
  - gsl
  - libsqlite=*=*_10*  # the builds without ICU, which would tie a wheel to the newest systems
  - libiconv
  - yaml
  - jansson
  - nlopt
  - suitesparse
  # python
  - python>=3.10
  - numpy
  - matplotlib-base
  - pip
  - setuptools
  - wheel
  # test
  - cmocka
  - pkg-config
  - git
  - pytest
  - pandas
  - xarray
  - qutip
  - scipy
  - nbclient
  - ipykernel

!> Compiles only where ieee_fma exists: with flang, and with gfortran from version 13.
program has_fma
   use, intrinsic :: ieee_arithmetic, only: ieee_fma
   implicit none (type, external)
end program has_fma

!> Patches of the real axis left of 1, each with a Taylor polynomial about its centre.
module pyhyp_patch
   use pyhyp_kinds, only: dp
   implicit none (type, external)
   private

   integer, parameter, public :: patch_terms = 28
   !> The patch about the origin reaches to |x| = 2^-origin_octave.
   integer, parameter, public :: origin_octave = 3
   !> Those of -x from there outward, of x from there to 1/2, and of 1-x from 1/2 inward.
   integer, parameter, public :: left_patches = 64, middle_patches = 4, right_patches = 64
   !> The last stands for all other points, and has no polynomial.
   integer, parameter, public :: no_patch = left_patches + middle_patches + right_patches + 1

   !> The bits of a double from this one up name its half octave.
   integer, parameter, public :: half_octave_bit = 51
   !> The half octaves of |x| next to the origin's patch, and of 1-x next to 1/2.
   integer, parameter, public :: first_outward = 2*(1023 - origin_octave)
   integer, parameter, public :: first_inward = 2*(1023 - 1) - 1

   !> The origin's patch has the index 0.
   type, public :: patch_set
      real(dp) :: coefficient(0:patch_terms - 1, 0:no_patch)  !! of powers of (x - centre)/radius
      real(dp), dimension(0:no_patch) :: centre, radius, over_radius
      real(dp) :: error(0:no_patch)  !! absolute, anywhere in the patch
   end type patch_set
end module pyhyp_patch

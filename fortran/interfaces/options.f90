!> How Fortran callers choose a tolerance, a side of the cut and a member of the 2F1 family.
module pyhyp_options
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: default_rtol, request
   implicit none (type, external)
   private
   public :: request_for

   type, public :: hyp_2f1_options
      real(dp) :: rtol = default_rtol   !! from 1e-15 to below 1
      logical :: above = .false.        !! on the cut, the limit from above
      logical :: complement = .false.   !! the last argument is 1-z
      logical :: regularized = .false.  !! divide by Gamma(c)
      logical :: logarithm = .false.    !! the principal logarithm of the result
      integer :: order = 0              !! of the derivative in z
   end type hyp_2f1_options

contains

   pure function request_for(options, real_only) result(job)
      type(hyp_2f1_options), intent(in), optional :: options
      logical, intent(in) :: real_only
      type(request) :: job

      if (present(options)) then
         job = request(rtol=options%rtol, above=options%above, complement=options%complement, &
                       regularized=options%regularized, logarithm=options%logarithm, &
                       order=options%order)
      end if
      job%real_only = real_only
   end function request_for
end module pyhyp_options

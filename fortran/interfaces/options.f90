!> From the options of Fortran and C callers to a request of the core.
module pyhyp_options
   use, intrinsic :: iso_c_binding, only: c_double, c_int
   use pyhyp_functions, only: function_hyp_2f1, function_hyp_2f1_derivative
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: default_rtol, request
   use pyhyp_signatures, only: flag_above, flag_complement, flag_log, flag_real, &
      flag_regularized, read_options
   implicit none (type, external)
   private
   public :: request_of, request_for, request_from, flag_if

   type, public :: hyp_2f1_options
      real(dp) :: rtol = default_rtol   !! from 1e-15 to below 1
      logical :: above = .false.        !! on the cut, the limit from above
      logical :: complement = .false.   !! the last argument is 1-z
      logical :: regularized = .false.  !! divide by Gamma(c)
      logical :: logarithm = .false.    !! the principal logarithm of the result
      integer :: order = 0              !! of the derivative in z
   end type hyp_2f1_options

   !> pyhyp_options of pyhyp.h.
   type, bind(c), public :: c_options
      real(c_double) :: rtol
      integer(c_int) :: flags, order
   end type c_options

   !> The order of a derivative of 2F1 is an option to callers, and a last parameter to the core.
   type, public, extends(request) :: call_request
      real(dp) :: order = 0
   end type call_request

   real(dp), parameter :: invalid_rtol = -1

contains

   !> A flag that the function does not take makes the request invalid, as a bad tolerance does.
   pure type(call_request) function request_of(function, flags, rtol) result(job)
      integer, intent(in) :: function, flags
      real(dp), intent(in), optional :: rtol
      integer :: known

      job%function = function
      job%above = has(flags, flag_above)
      job%logarithm = has(flags, flag_log)
      job%real_only = has(flags, flag_real)
      if (present(rtol)) job%rtol = rtol
      call read_options(function, flags, job%options, known)
      if (has(flags, not(known + flag_log + flag_real))) job%rtol = invalid_rtol
   end function request_of

   !> For 2F1 in Fortran.
   pure type(call_request) function request_for(options, flags) result(job)
      type(hyp_2f1_options), intent(in), optional :: options
      integer, intent(in) :: flags

      if (present(options)) then
         job = request_of(function_hyp_2f1, flags + flag_if(flag_above, options%above) &
                          + flag_if(flag_complement, options%complement) &
                          + flag_if(flag_regularized, options%regularized) &
                          + flag_if(flag_log, options%logarithm), options%rtol)
         call set_order(job, options%order)
      else
         job = request_of(function_hyp_2f1, flags)
      end if
   end function request_for

   !> For C, with these flags besides those of the options.
   pure type(call_request) function request_from(function, options, flags) result(job)
      integer, intent(in) :: function, flags
      type(c_options), intent(in), optional :: options

      if (present(options)) then
         job = request_of(function, ior(flags, options%flags), &
                          merge(default_rtol, options%rtol, options%rtol == 0))
         call set_order(job, options%order)
      else
         job = request_of(function, flags)
      end if
   end function request_from

   pure subroutine set_order(job, order)
      type(call_request), intent(inout) :: job
      integer, intent(in) :: order

      if (order == 0) return
      if (job%function /= function_hyp_2f1) job%rtol = invalid_rtol
      job%function = function_hyp_2f1_derivative
      job%order = order
   end subroutine set_order

   pure integer function flag_if(flag, wanted)
      integer, intent(in) :: flag
      logical, intent(in), optional :: wanted

      flag_if = 0
      if (present(wanted)) flag_if = merge(flag, 0, wanted)
   end function flag_if

   pure logical function has(flags, flag)
      integer, intent(in) :: flags, flag
      has = iand(flags, flag) /= 0
   end function has
end module pyhyp_options

!> Written by tools/write_entries.py from a template in tools/entries. Do not edit.
!>
!> The flags of pyhyp.h, and what each function makes of them.
module pyhyp_signatures
   use pyhyp_function_hyp_2f1, only: hyp_2f1_complement => complement, &
      hyp_2f1_regularized => regularized
   use pyhyp_function_beta_inc, only: beta_inc_regularized => regularized, beta_inc_upper => upper
   use pyhyp_functions, only: function_hyp_2f1, function_hyp_2f1_derivative, &
      function_hyp_2f1_refined, function_beta_inc
   implicit none (type, external)
   private
   public :: read_options

   integer, parameter, public :: flag_above = 1
   integer, parameter, public :: flag_complement = 2
   integer, parameter, public :: flag_regularized = 4
   integer, parameter, public :: flag_log = 8
   integer, parameter, public :: flag_real = 16
   integer, parameter, public :: flag_upper = 32
contains

   !> The option bits of a function, and the flags that it takes besides flag_log and flag_real.
   pure subroutine read_options(function, flags, options, known)
      integer, intent(in) :: function, flags
      integer, intent(out) :: options, known

      options = 0
      select case (function)
      case (function_hyp_2f1)
         known = flag_above + flag_complement + flag_regularized
         if (iand(flags, flag_complement) /= 0) options = options + hyp_2f1_complement
         if (iand(flags, flag_regularized) /= 0) options = options + hyp_2f1_regularized
      case (function_hyp_2f1_derivative)
         known = flag_above + flag_complement + flag_regularized
         if (iand(flags, flag_complement) /= 0) options = options + hyp_2f1_complement
         if (iand(flags, flag_regularized) /= 0) options = options + hyp_2f1_regularized
      case (function_hyp_2f1_refined)
         known = flag_above + flag_complement + flag_regularized
         if (iand(flags, flag_complement) /= 0) options = options + hyp_2f1_complement
         if (iand(flags, flag_regularized) /= 0) options = options + hyp_2f1_regularized
      case (function_beta_inc)
         known = flag_regularized + flag_upper
         if (iand(flags, flag_regularized) /= 0) options = options + beta_inc_regularized
         if (iand(flags, flag_upper) /= 0) options = options + beta_inc_upper
      case default
         known = 0
      end select
   end subroutine read_options
end module pyhyp_signatures

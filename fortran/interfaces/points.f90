!> Written by tools/write_entries.py from a template in tools/entries. Do not edit.
!>
!> The options of each named function, and its Fortran entries for one point.
module pyhyp_jacobi_p_points
   use pyhyp_calls, only: full_at, value_at
   use pyhyp_functions, only: function_jacobi_p
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: call_request, flag_if, request_of
   use pyhyp_request, only: default_rtol
   use pyhyp_signatures, only: flag_log, flag_real
   implicit none (type, external)
   private
   public :: jacobi_p, jacobi_p_real, jacobi_p_full, request_for

   type, public :: jacobi_p_options
      real(dp) :: rtol = default_rtol
      logical :: logarithm = .false.
   end type jacobi_p_options

   interface jacobi_p
      module procedure jacobi_p_complex, jacobi_p_real
   end interface jacobi_p

   interface jacobi_p_full
      module procedure full_complex, full_real
   end interface jacobi_p_full

contains
   elemental complex(dp) function jacobi_p_complex(n, alpha, beta, z, rtol, logarithm) result(f)
      complex(dp), intent(in) :: n, alpha, beta, z
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm

      f = value_at(request_with(0, rtol, logarithm), [complex(dp) :: n, alpha, beta], z)
   end function jacobi_p_complex

   elemental subroutine full_complex(n, alpha, beta, z, f, error, status, options)
      complex(dp), intent(in) :: n, alpha, beta, z
      complex(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(jacobi_p_options), intent(in), optional :: options

      call full_at(request_for(options, 0), [complex(dp) :: n, alpha, beta], z, f, error, status)
   end subroutine full_complex
   elemental real(dp) function jacobi_p_real(n, alpha, beta, z, rtol, logarithm) result(f)
      real(dp), intent(in) :: n, alpha, beta, z
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm

      f = value_at(request_with(flag_real, rtol, logarithm), [complex(dp) :: n, alpha, beta], z)
   end function jacobi_p_real

   elemental subroutine full_real(n, alpha, beta, z, f, error, status, options)
      real(dp), intent(in) :: n, alpha, beta, z
      real(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(jacobi_p_options), intent(in), optional :: options

      call full_at(request_for(options, flag_real), [complex(dp) :: n, alpha, beta], z, f, error, &
         status)
   end subroutine full_real
   pure type(call_request) function request_for(options, flags) result(job)
      type(jacobi_p_options), intent(in), optional :: options
      integer, intent(in) :: flags
      type(jacobi_p_options) :: chosen

      if (present(options)) chosen = options
      job = request_with(flags, chosen%rtol, chosen%logarithm)
   end function request_for

   pure type(call_request) function request_with(flags, rtol, logarithm) result(job)
      integer, intent(in) :: flags
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm
      integer :: joined

      joined = flags + flag_if(flag_log, logarithm)
      job = request_of(function_jacobi_p, joined, rtol)
   end function request_with
end module pyhyp_jacobi_p_points
module pyhyp_gegenbauer_c_points
   use pyhyp_calls, only: full_at, value_at
   use pyhyp_functions, only: function_gegenbauer_c
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: call_request, flag_if, request_of
   use pyhyp_request, only: default_rtol
   use pyhyp_signatures, only: flag_log, flag_real
   implicit none (type, external)
   private
   public :: gegenbauer_c, gegenbauer_c_real, gegenbauer_c_full, request_for

   type, public :: gegenbauer_c_options
      real(dp) :: rtol = default_rtol
      logical :: logarithm = .false.
   end type gegenbauer_c_options

   interface gegenbauer_c
      module procedure gegenbauer_c_complex, gegenbauer_c_real
   end interface gegenbauer_c

   interface gegenbauer_c_full
      module procedure full_complex, full_real
   end interface gegenbauer_c_full

contains
   elemental complex(dp) function gegenbauer_c_complex(n, lam, z, rtol, logarithm) result(f)
      complex(dp), intent(in) :: n, lam, z
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm

      f = value_at(request_with(0, rtol, logarithm), [complex(dp) :: n, lam], z)
   end function gegenbauer_c_complex

   elemental subroutine full_complex(n, lam, z, f, error, status, options)
      complex(dp), intent(in) :: n, lam, z
      complex(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(gegenbauer_c_options), intent(in), optional :: options

      call full_at(request_for(options, 0), [complex(dp) :: n, lam], z, f, error, status)
   end subroutine full_complex
   elemental real(dp) function gegenbauer_c_real(n, lam, z, rtol, logarithm) result(f)
      real(dp), intent(in) :: n, lam, z
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm

      f = value_at(request_with(flag_real, rtol, logarithm), [complex(dp) :: n, lam], z)
   end function gegenbauer_c_real

   elemental subroutine full_real(n, lam, z, f, error, status, options)
      real(dp), intent(in) :: n, lam, z
      real(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(gegenbauer_c_options), intent(in), optional :: options

      call full_at(request_for(options, flag_real), [complex(dp) :: n, lam], z, f, error, status)
   end subroutine full_real
   pure type(call_request) function request_for(options, flags) result(job)
      type(gegenbauer_c_options), intent(in), optional :: options
      integer, intent(in) :: flags
      type(gegenbauer_c_options) :: chosen

      if (present(options)) chosen = options
      job = request_with(flags, chosen%rtol, chosen%logarithm)
   end function request_for

   pure type(call_request) function request_with(flags, rtol, logarithm) result(job)
      integer, intent(in) :: flags
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm
      integer :: joined

      joined = flags + flag_if(flag_log, logarithm)
      job = request_of(function_gegenbauer_c, joined, rtol)
   end function request_with
end module pyhyp_gegenbauer_c_points
module pyhyp_legendre_p_points
   use pyhyp_calls, only: full_at, value_at
   use pyhyp_functions, only: function_legendre_p
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: call_request, flag_if, request_of
   use pyhyp_request, only: default_rtol
   use pyhyp_signatures, only: flag_log, flag_real
   implicit none (type, external)
   private
   public :: legendre_p, legendre_p_real, legendre_p_full, request_for

   type, public :: legendre_p_options
      real(dp) :: rtol = default_rtol
      logical :: logarithm = .false.
   end type legendre_p_options

   interface legendre_p
      module procedure legendre_p_complex, legendre_p_real
   end interface legendre_p

   interface legendre_p_full
      module procedure full_complex, full_real
   end interface legendre_p_full

contains
   elemental complex(dp) function legendre_p_complex(nu, mu, z, rtol, logarithm) result(f)
      complex(dp), intent(in) :: nu, mu, z
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm

      f = value_at(request_with(0, rtol, logarithm), [complex(dp) :: nu, mu], z)
   end function legendre_p_complex

   elemental subroutine full_complex(nu, mu, z, f, error, status, options)
      complex(dp), intent(in) :: nu, mu, z
      complex(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(legendre_p_options), intent(in), optional :: options

      call full_at(request_for(options, 0), [complex(dp) :: nu, mu], z, f, error, status)
   end subroutine full_complex
   elemental real(dp) function legendre_p_real(nu, mu, z, rtol, logarithm) result(f)
      real(dp), intent(in) :: nu, mu, z
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm

      f = value_at(request_with(flag_real, rtol, logarithm), [complex(dp) :: nu, mu], z)
   end function legendre_p_real

   elemental subroutine full_real(nu, mu, z, f, error, status, options)
      real(dp), intent(in) :: nu, mu, z
      real(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(legendre_p_options), intent(in), optional :: options

      call full_at(request_for(options, flag_real), [complex(dp) :: nu, mu], z, f, error, status)
   end subroutine full_real
   pure type(call_request) function request_for(options, flags) result(job)
      type(legendre_p_options), intent(in), optional :: options
      integer, intent(in) :: flags
      type(legendre_p_options) :: chosen

      if (present(options)) chosen = options
      job = request_with(flags, chosen%rtol, chosen%logarithm)
   end function request_for

   pure type(call_request) function request_with(flags, rtol, logarithm) result(job)
      integer, intent(in) :: flags
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm
      integer :: joined

      joined = flags + flag_if(flag_log, logarithm)
      job = request_of(function_legendre_p, joined, rtol)
   end function request_with
end module pyhyp_legendre_p_points
module pyhyp_legendre_q_points
   use pyhyp_calls, only: full_at, value_at
   use pyhyp_functions, only: function_legendre_q
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: call_request, flag_if, request_of
   use pyhyp_request, only: default_rtol
   use pyhyp_signatures, only: flag_log, flag_real
   implicit none (type, external)
   private
   public :: legendre_q, legendre_q_real, legendre_q_full, request_for

   type, public :: legendre_q_options
      real(dp) :: rtol = default_rtol
      logical :: logarithm = .false.
   end type legendre_q_options

   interface legendre_q
      module procedure legendre_q_complex, legendre_q_real
   end interface legendre_q

   interface legendre_q_full
      module procedure full_complex, full_real
   end interface legendre_q_full

contains
   elemental complex(dp) function legendre_q_complex(nu, mu, z, rtol, logarithm) result(f)
      complex(dp), intent(in) :: nu, mu, z
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm

      f = value_at(request_with(0, rtol, logarithm), [complex(dp) :: nu, mu], z)
   end function legendre_q_complex

   elemental subroutine full_complex(nu, mu, z, f, error, status, options)
      complex(dp), intent(in) :: nu, mu, z
      complex(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(legendre_q_options), intent(in), optional :: options

      call full_at(request_for(options, 0), [complex(dp) :: nu, mu], z, f, error, status)
   end subroutine full_complex
   elemental real(dp) function legendre_q_real(nu, mu, z, rtol, logarithm) result(f)
      real(dp), intent(in) :: nu, mu, z
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm

      f = value_at(request_with(flag_real, rtol, logarithm), [complex(dp) :: nu, mu], z)
   end function legendre_q_real

   elemental subroutine full_real(nu, mu, z, f, error, status, options)
      real(dp), intent(in) :: nu, mu, z
      real(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(legendre_q_options), intent(in), optional :: options

      call full_at(request_for(options, flag_real), [complex(dp) :: nu, mu], z, f, error, status)
   end subroutine full_real
   pure type(call_request) function request_for(options, flags) result(job)
      type(legendre_q_options), intent(in), optional :: options
      integer, intent(in) :: flags
      type(legendre_q_options) :: chosen

      if (present(options)) chosen = options
      job = request_with(flags, chosen%rtol, chosen%logarithm)
   end function request_for

   pure type(call_request) function request_with(flags, rtol, logarithm) result(job)
      integer, intent(in) :: flags
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm
      integer :: joined

      joined = flags + flag_if(flag_log, logarithm)
      job = request_of(function_legendre_q, joined, rtol)
   end function request_with
end module pyhyp_legendre_q_points
module pyhyp_ferrers_p_points
   use pyhyp_calls, only: full_at, value_at
   use pyhyp_functions, only: function_ferrers_p
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: call_request, flag_if, request_of
   use pyhyp_request, only: default_rtol
   use pyhyp_signatures, only: flag_log, flag_real
   implicit none (type, external)
   private
   public :: ferrers_p, ferrers_p_real, ferrers_p_full, request_for

   type, public :: ferrers_p_options
      real(dp) :: rtol = default_rtol
      logical :: logarithm = .false.
   end type ferrers_p_options

   interface ferrers_p
      module procedure ferrers_p_complex, ferrers_p_real
   end interface ferrers_p

   interface ferrers_p_full
      module procedure full_complex, full_real
   end interface ferrers_p_full

contains
   elemental complex(dp) function ferrers_p_complex(nu, mu, x, rtol, logarithm) result(f)
      complex(dp), intent(in) :: nu, mu, x
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm

      f = value_at(request_with(0, rtol, logarithm), [complex(dp) :: nu, mu], x)
   end function ferrers_p_complex

   elemental subroutine full_complex(nu, mu, x, f, error, status, options)
      complex(dp), intent(in) :: nu, mu, x
      complex(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(ferrers_p_options), intent(in), optional :: options

      call full_at(request_for(options, 0), [complex(dp) :: nu, mu], x, f, error, status)
   end subroutine full_complex
   elemental real(dp) function ferrers_p_real(nu, mu, x, rtol, logarithm) result(f)
      real(dp), intent(in) :: nu, mu, x
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm

      f = value_at(request_with(flag_real, rtol, logarithm), [complex(dp) :: nu, mu], x)
   end function ferrers_p_real

   elemental subroutine full_real(nu, mu, x, f, error, status, options)
      real(dp), intent(in) :: nu, mu, x
      real(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(ferrers_p_options), intent(in), optional :: options

      call full_at(request_for(options, flag_real), [complex(dp) :: nu, mu], x, f, error, status)
   end subroutine full_real
   pure type(call_request) function request_for(options, flags) result(job)
      type(ferrers_p_options), intent(in), optional :: options
      integer, intent(in) :: flags
      type(ferrers_p_options) :: chosen

      if (present(options)) chosen = options
      job = request_with(flags, chosen%rtol, chosen%logarithm)
   end function request_for

   pure type(call_request) function request_with(flags, rtol, logarithm) result(job)
      integer, intent(in) :: flags
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm
      integer :: joined

      joined = flags + flag_if(flag_log, logarithm)
      job = request_of(function_ferrers_p, joined, rtol)
   end function request_with
end module pyhyp_ferrers_p_points
module pyhyp_ferrers_q_points
   use pyhyp_calls, only: full_at, value_at
   use pyhyp_functions, only: function_ferrers_q
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: call_request, flag_if, request_of
   use pyhyp_request, only: default_rtol
   use pyhyp_signatures, only: flag_log, flag_real
   implicit none (type, external)
   private
   public :: ferrers_q, ferrers_q_real, ferrers_q_full, request_for

   type, public :: ferrers_q_options
      real(dp) :: rtol = default_rtol
      logical :: logarithm = .false.
   end type ferrers_q_options

   interface ferrers_q
      module procedure ferrers_q_complex, ferrers_q_real
   end interface ferrers_q

   interface ferrers_q_full
      module procedure full_complex, full_real
   end interface ferrers_q_full

contains
   elemental complex(dp) function ferrers_q_complex(nu, mu, x, rtol, logarithm) result(f)
      complex(dp), intent(in) :: nu, mu, x
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm

      f = value_at(request_with(0, rtol, logarithm), [complex(dp) :: nu, mu], x)
   end function ferrers_q_complex

   elemental subroutine full_complex(nu, mu, x, f, error, status, options)
      complex(dp), intent(in) :: nu, mu, x
      complex(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(ferrers_q_options), intent(in), optional :: options

      call full_at(request_for(options, 0), [complex(dp) :: nu, mu], x, f, error, status)
   end subroutine full_complex
   elemental real(dp) function ferrers_q_real(nu, mu, x, rtol, logarithm) result(f)
      real(dp), intent(in) :: nu, mu, x
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm

      f = value_at(request_with(flag_real, rtol, logarithm), [complex(dp) :: nu, mu], x)
   end function ferrers_q_real

   elemental subroutine full_real(nu, mu, x, f, error, status, options)
      real(dp), intent(in) :: nu, mu, x
      real(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(ferrers_q_options), intent(in), optional :: options

      call full_at(request_for(options, flag_real), [complex(dp) :: nu, mu], x, f, error, status)
   end subroutine full_real
   pure type(call_request) function request_for(options, flags) result(job)
      type(ferrers_q_options), intent(in), optional :: options
      integer, intent(in) :: flags
      type(ferrers_q_options) :: chosen

      if (present(options)) chosen = options
      job = request_with(flags, chosen%rtol, chosen%logarithm)
   end function request_for

   pure type(call_request) function request_with(flags, rtol, logarithm) result(job)
      integer, intent(in) :: flags
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm
      integer :: joined

      joined = flags + flag_if(flag_log, logarithm)
      job = request_of(function_ferrers_q, joined, rtol)
   end function request_with
end module pyhyp_ferrers_q_points
module pyhyp_beta_inc_points
   use pyhyp_calls, only: full_at, value_at
   use pyhyp_functions, only: function_beta_inc
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: call_request, flag_if, request_of
   use pyhyp_request, only: default_rtol
   use pyhyp_signatures, only: flag_log, flag_real, flag_regularized, flag_upper
   implicit none (type, external)
   private
   public :: beta_inc, beta_inc_real, beta_inc_full, request_for

   type, public :: beta_inc_options
      real(dp) :: rtol = default_rtol
      logical :: logarithm = .false., regularized = .false., upper = .false.
   end type beta_inc_options

   interface beta_inc
      module procedure beta_inc_complex, beta_inc_real
   end interface beta_inc

   interface beta_inc_full
      module procedure full_complex, full_real
   end interface beta_inc_full

contains
   elemental complex(dp) function beta_inc_complex(a, b, z, rtol, logarithm, regularized, &
                     upper) result(f)
      complex(dp), intent(in) :: a, b, z
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm, regularized, upper

      f = value_at(request_with(0, rtol, logarithm, regularized, upper), [complex(dp) :: a, b], z)
   end function beta_inc_complex

   elemental subroutine full_complex(a, b, z, f, error, status, options)
      complex(dp), intent(in) :: a, b, z
      complex(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(beta_inc_options), intent(in), optional :: options

      call full_at(request_for(options, 0), [complex(dp) :: a, b], z, f, error, status)
   end subroutine full_complex
   elemental real(dp) function beta_inc_real(a, b, z, rtol, logarithm, regularized, upper) result(f)
      real(dp), intent(in) :: a, b, z
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm, regularized, upper

      f = value_at(request_with(flag_real, rtol, logarithm, regularized, upper), &
         [complex(dp) :: a, b], z)
   end function beta_inc_real

   elemental subroutine full_real(a, b, z, f, error, status, options)
      real(dp), intent(in) :: a, b, z
      real(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(beta_inc_options), intent(in), optional :: options

      call full_at(request_for(options, flag_real), [complex(dp) :: a, b], z, f, error, status)
   end subroutine full_real
   pure type(call_request) function request_for(options, flags) result(job)
      type(beta_inc_options), intent(in), optional :: options
      integer, intent(in) :: flags
      type(beta_inc_options) :: chosen

      if (present(options)) chosen = options
      job = request_with(flags, chosen%rtol, chosen%logarithm, chosen%regularized, chosen%upper)
   end function request_for

   pure type(call_request) function request_with(flags, rtol, logarithm, regularized, &
             upper) result(job)
      integer, intent(in) :: flags
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: logarithm, regularized, upper
      integer :: joined

      joined = flags + flag_if(flag_log, logarithm)
      joined = joined + flag_if(flag_regularized, regularized)
      joined = joined + flag_if(flag_upper, upper)
      job = request_of(function_beta_inc, joined, rtol)
   end function request_with
end module pyhyp_beta_inc_points

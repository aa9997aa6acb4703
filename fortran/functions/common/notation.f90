!> The notation in which a function's file writes its formula, for example
!>    call add_term(f, [rising(c, n), over(factorial(n))], hyp_2f1(-n, b, c, x/two, ...))
module pyhyp_notation
   use pyhyp_kinds, only: i1
   use pyhyp_formula, only: base_exp, base_minus_one, base_one_minus_x, base_one_plus_x, base_pi, &
                            base_sin, base_sinh, base_two, base_x, base_x_minus_one, bases, &
                            factor, formula, gamma_factor, linear, monomial, most_parameters, &
                            power_factor, rising_factor, term, whole_power_factor
   implicit none (type, external)
   private
   public :: operator(+), operator(-), operator(*), operator(/), whole
   public :: gamma_of, factorial, rising, power, whole_power, over
   public :: hyp_2f1, regularized_2f1, add_term, multiply, times, take_real_part

   integer, private :: k

   !> A function's file gives these the names of its own parameters.
   type(linear), parameter, public :: parameter_number(most_parameters) = &
      [(linear(merge(4_i1, 0_i1, [0, 1, 2, 3, 4, 5, 6, 7] == k)), k=1, most_parameters)]
   type(linear), parameter, public :: half = linear([2_i1, (0_i1, k=1, most_parameters + 1)])

   integer, parameter :: each_base(bases) = [(k, k=1, bases)]
   !> x is the function's last argument.
   type(monomial), parameter, public :: &
      x = monomial(merge(1_i1, 0_i1, each_base == base_x)), &
      one_minus_x = monomial(merge(1_i1, 0_i1, each_base == base_one_minus_x)), &
      one_plus_x = monomial(merge(1_i1, 0_i1, each_base == base_one_plus_x)), &
      x_minus_one = monomial(merge(1_i1, 0_i1, each_base == base_x_minus_one)), &
      two = monomial(merge(1_i1, 0_i1, each_base == base_two)), &
      minus_one = monomial(merge(1_i1, 0_i1, each_base == base_minus_one)), &
      pi = monomial(merge(1_i1, 0_i1, each_base == base_pi)), &
      sinh_t = monomial(merge(1_i1, 0_i1, each_base == base_sinh)), &
      exp_t = monomial(merge(1_i1, 0_i1, each_base == base_exp)), &
      sin_theta = monomial(merge(1_i1, 0_i1, each_base == base_sin)), &
      one = monomial(0_i1)

   !> F(a, b; c; z), without a weight.
   type, public :: series
      type(linear) :: a, b, c
      type(monomial) :: z, one_minus_z
      logical :: regularized
   end type series

   interface operator(+)
      module procedure add, add_whole
   end interface operator(+)
   interface operator(-)
      module procedure negate, subtract, subtract_whole, subtract_from_whole
   end interface operator(-)
   interface operator(*)
      module procedure multiple, product_of_bases
   end interface operator(*)
   interface operator(/)
      module procedure fraction_of, quotient_of_bases
   end interface operator(/)

contains

   !> From -31 to 31.
   pure type(linear) function whole(n)
      integer, intent(in) :: n
      whole%quarters = 0
      whole%quarters(0) = int(4*n, i1)
   end function whole

   pure type(linear) function add(s, t)
      type(linear), intent(in) :: s, t
      add%quarters = s%quarters + t%quarters
   end function add

   pure type(linear) function add_whole(s, n)
      type(linear), intent(in) :: s
      integer, intent(in) :: n
      add_whole = s + whole(n)
   end function add_whole

   pure type(linear) function negate(s)
      type(linear), intent(in) :: s
      negate%quarters = -s%quarters
   end function negate

   pure type(linear) function subtract(s, t)
      type(linear), intent(in) :: s, t
      subtract%quarters = s%quarters - t%quarters
   end function subtract

   pure type(linear) function subtract_whole(s, n)
      type(linear), intent(in) :: s
      integer, intent(in) :: n
      subtract_whole = s - whole(n)
   end function subtract_whole

   pure type(linear) function subtract_from_whole(n, s)
      integer, intent(in) :: n
      type(linear), intent(in) :: s
      subtract_from_whole = whole(n) - s
   end function subtract_from_whole

   pure type(linear) function multiple(n, s)
      integer, intent(in) :: n
      type(linear), intent(in) :: s
      multiple%quarters = int(n, i1)*s%quarters
   end function multiple

   !> The result must be a whole number of quarters.
   pure type(linear) function fraction_of(s, n)
      type(linear), intent(in) :: s
      integer, intent(in) :: n
      fraction_of%quarters = s%quarters/int(n, i1)
   end function fraction_of

   pure type(monomial) function product_of_bases(u, v) result(w)
      type(monomial), intent(in) :: u, v
      w%power = u%power + v%power
   end function product_of_bases

   pure type(monomial) function quotient_of_bases(u, v) result(w)
      type(monomial), intent(in) :: u, v
      w%power = u%power - v%power
   end function quotient_of_bases

   pure type(factor) function gamma_of(s)
      type(linear), intent(in) :: s
      gamma_of = factor(gamma_factor, 1_i1, one, s, whole(0))
   end function gamma_of

   !> (s)_n = s (s+1) ... (s+n-1), for whole n >= 0. It costs n products.
   pure type(factor) function rising(s, n)
      type(linear), intent(in) :: s, n
      rising = factor(rising_factor, 1_i1, one, s, n)
   end function rising

   pure type(factor) function factorial(n)
      type(linear), intent(in) :: n
      factorial = rising(whole(1), n)
   end function factorial

   !> Each base has its principal power, so power(minus_one, s) is exp(i pi s).
   pure type(factor) function power(base, s)
      type(monomial), intent(in) :: base
      type(linear), intent(in) :: s
      power = factor(power_factor, 1_i1, base, s, whole(0))
   end function power

   !> For whole n >= 0. It is real for a negative base too.
   pure type(factor) function whole_power(base, n)
      type(monomial), intent(in) :: base
      type(linear), intent(in) :: n
      whole_power = factor(whole_power_factor, 1_i1, base, whole(0), n)
   end function whole_power

   !> One over a factor.
   pure type(factor) function over(this)
      type(factor), intent(in) :: this
      over = this
      over%side = -this%side
   end function over

   !> 1-z is given too, because it must not be found by subtraction.
   pure type(series) function hyp_2f1(a, b, c, z, one_minus_z)
      type(linear), intent(in) :: a, b, c
      type(monomial), intent(in) :: z, one_minus_z
      hyp_2f1 = series(a, b, c, z, one_minus_z, .false.)
   end function hyp_2f1

   !> F/Gamma(c), with its limit where c is a pole.
   pure type(series) function regularized_2f1(a, b, c, z, one_minus_z)
      type(linear), intent(in) :: a, b, c
      type(monomial), intent(in) :: z, one_minus_z
      regularized_2f1 = series(a, b, c, z, one_minus_z, .true.)
   end function regularized_2f1

   !> Adds the product of the factors and the series. Either may be left out.
   pure subroutine add_term(f, factors, of)
      type(formula), intent(inout) :: f
      type(factor), intent(in), optional :: factors(:)
      type(series), intent(in), optional :: of
      type(series) :: s

      if (present(of)) then
         s = of
      else
         s = hyp_2f1(whole(0), whole(0), whole(1), one/two, one/two)
      end if
      f%terms = f%terms + 1
      associate (this => f%term(f%terms))
         this%a = s%a
         this%b = s%b
         this%c = s%c
         this%z = s%z
         this%one_minus_z = s%one_minus_z
         this%regularized = s%regularized
         this%real_part = .false.
         this%factors = 0
         if (s%regularized) call multiply(this, [over(gamma_of(s%c))])
      end associate
      if (present(factors)) call times(f, factors)
   end subroutine add_term

   !> Multiplies the last term by further factors.
   pure subroutine times(f, factors)
      type(formula), intent(inout) :: f
      type(factor), intent(in) :: factors(:)

      call multiply(f%term(f%terms), factors)
      if (any(factors%kind == power_factor .and. factors%base%power(base_minus_one) /= 0)) then
         f%complex_steps = .true.
      end if
   end subroutine times

   !> Of the last term.
   pure subroutine take_real_part(f)
      type(formula), intent(inout) :: f
      f%term(f%terms)%real_part = .true.
      f%complex_steps = .true.
   end subroutine take_real_part

   pure subroutine multiply(this, factors)
      type(term), intent(inout) :: this
      type(factor), intent(in) :: factors(:)
      this%factor(this%factors + 1:this%factors + size(factors)) = factors
      this%factors = this%factors + size(factors)
   end subroutine multiply
end module pyhyp_notation

!> Chooses the first route to each term of each point of a batch, from a, b, c and z together.
module pyhyp_first_route_VARIANT
   use pyhyp_kinds, only: dp, i8
   use pyhyp_request, only: method_automatic, request
   use pyhyp_formula, only: most_parameters, real_always, real_like_f
   use pyhyp_method, only: method_series
   use pyhyp_route, only: costly_size, endless, ill_conditioned, kind_mask, longest, point_mask, &
                          real_steps, real_valued, special, tabled_reach, tiny_part, zone_far, &
                          zone_middle, zone_one, zone_origin
   use pyhyp_batch, only: batch, column_x, few
   use pyhyp_lanes_VARIANT, only: binary_exponent, lanes, nearest_integer, pair, rough_modulus, &
                                  rounding_of_sum
   use pyhyp_flag_VARIANT, only: every, flag, option, pick, some, when, operator(.and.), &
                                 operator(.not.), operator(.or.)
   use pyhyp_rounded_VARIANT, only: round_linear, round_monomial, varies, weight_steps
   use pyhyp_zones_VARIANT, only: distance, find_zone, square, zone_route
   use pyhyp_choice_VARIANT, only: choice
   use pyhyp_large_parameters_VARIANT, only: moderate_size, prefer_cheapest, prefer_finite_sum
   implicit none (type, external)
   private
   public :: choose_routes

   !> What the parameters alone say of a term.
   type :: traits
      real(dp), dimension(lanes) :: degree
      type(flag) :: ends(lanes)      !! F is a polynomial, or Euler's transform a short one
      type(flag), dimension(lanes) :: regular, at_pole, special_on_cut
      integer(i8) :: on_axis(lanes)  !! the options that hold for real z < 1
      logical :: some_end, some_large
   end type traits

   ! No parameter past this shares a batch.
   real(dp), parameter :: largest_shared = 1.0e12_dp
   ! A route that is forecast to cost more is left to the ladder, which does not run it twice.
   real(dp), parameter :: dearest = 50000

contains

   !> See type(instance).
   pure subroutine choose_routes(job, conformal_reach, points, key, kinds)
      type(request), intent(in) :: job
      real(dp), intent(in) :: conformal_reach
      type(batch), intent(inout) :: points
      integer, intent(out) :: key(*), kinds
      integer, parameter :: from_any = special + ill_conditioned
      integer, parameter :: from_all = real_steps + real_valued
      integer :: t

      do t = points%formula%terms, 1, -1
         call route_term(job, conformal_reach, t, points)
      end do
      associate (n => points%count)
         do t = 2, points%formula%terms
            points%code(:n, 1) = iand(ior(points%code(:n, 1), iand(points%code(:n, t), from_any)), &
                                      ior(points%code(:n, t), not(from_all)))
            points%code(:n, t) = iand(points%code(:n, t), not(point_mask))
         end do
         key(:n) = points%length(:n) + 1
         kinds = 1
         do t = 1, points%formula%terms
            call number_kinds(points%code(:n, t), merge(huge(1), kind_mask, points%fixed), &
                              key(:n), kinds)
         end do
      end associate
   end subroutine choose_routes

   pure subroutine route_term(job, conformal_reach, t, points)
      type(request), intent(in) :: job
      real(dp), intent(in) :: conformal_reach
      integer, intent(in) :: t
      type(batch), intent(inout) :: points
      type(choice) :: this
      type(traits) :: known
      type(pair) :: z, one_minus_z
      type(flag), dimension(lanes) :: on_axis, on_cut, regular
      real(dp), dimension(lanes) :: from_zero, from_one, zone, rate, length
      integer(i8) :: code(lanes), by_zone(zone_origin:zone_far)
      real(dp) :: near
      integer :: start, k

      near = series_reach(job, t, points)
      this%tabled = conformal_reach <= tabled_reach
      do start = 0, points%count - 1, lanes
         if (start == 0 .or. .not. points%fixed) then
            call read_parameters(job, points, t, start, this, known)
         end if
         call read_argument(points, t, start, z, one_minus_z, on_axis, regular)
         on_cut = when(abs(one_minus_z%im) <= 0) .and. when(one_minus_z%re < 0)
         from_zero = abs(z%re)
         from_one = abs(one_minus_z%re)
         if (.not. points%is_real .or. points%formula%complex_steps) then
            if (.not. every(on_axis) .or. points%formula%complex_steps) then
               from_zero = distance(from_zero, z%im)
               from_one = distance(from_one, one_minus_z%im)
            end if
         end if
         regular = regular .and. known%regular .and. when(min(from_zero, from_one) > 1.0e-140_dp) &
                   .and. when(abs(z%re) + abs(z%im) < 1.0e140_dp)
         from_zero = pick(when(from_zero > 1.0e-150_dp), from_zero, 1.0e-150_dp)
         from_one = pick(when(from_one > 1.0e-150_dp), from_one, 1.0e-150_dp)
         from_zero = pick(when(from_zero < 1.0e150_dp), from_zero, 1.0e150_dp)
         from_one = pick(when(from_one < 1.0e150_dp), from_one, 1.0e150_dp)

         call find_zone(from_zero, from_one, near, conformal_reach, zone, rate)
         if (lanes > 1 .and. points%count <= few) then
            call join_connections(from_zero, from_one, zone, rate)
         end if
         if (points%fixed .and. points%count > 4*lanes) then
            do k = zone_origin, merge(zone_far, 0, start == 0)
               length = k
               code = zone_route(length, this%a, this%b, this%c)
               by_zone(k) = code(1)
            end do
            code = pick(when(zone > zone_middle), &
                        pick(when(zone > zone_one), by_zone(zone_far), by_zone(zone_one)), &
                        pick(when(zone > zone_origin), by_zone(zone_middle), by_zone(zone_origin)))
         else
            code = zone_route(zone, this%a, this%b, this%c)
         end if
         length = rate*(longest/conformal_reach)
         if (known%some_end .or. known%some_large) then
            this%z = z
            this%one_minus_z = one_minus_z
            this%from_zero = from_zero
            this%from_one = from_one
            this%zone = zone
            this%code = code
            this%rate = rate
            call improve_route(points%fixed, known, this, length, regular)
            code = this%code
            rate = this%rate
         end if

         ! On the cut a rational function is real, and the upper side is reached by conjugation.
         regular = regular .and. .not. (on_cut .and. known%special_on_cut)
         if (job%real_only) regular = regular .and. on_axis
         code = code + option(.not. regular, special) &
                + iand(option(on_axis .and. .not. on_cut, -1), known%on_axis)
         if (points%formula%reality == real_always) code = ior(code, int(real_valued, i8))
         ! The capacity is a multiple of the lanes.
         points%code(start + 1:start + lanes, t) = int(code)
         points%length(start + 1:start + lanes) = int(pick(when(length < longest), length, &
                                                           real(longest, dp)))
         points%rate(start + 1:start + lanes, t) = rate
      end do
   end subroutine route_term

   !> The |z| out to which the plain series is used. It spares a root, a logarithm and a power, but
   !> with fixed parameters or few points that does not repay a second kind of route in the batch.
   pure real(dp) function series_reach(job, t, points) result(near)
      type(request), intent(in) :: job
      integer, intent(in) :: t
      type(batch), intent(in) :: points
      real(dp), parameter :: most = 0.45_dp
      type(pair) :: z, one_minus_z
      type(flag), dimension(lanes) :: on_axis, regular
      integer :: start

      near = 0.3_dp
      if (.not. (points%fixed .or. points%count <= few) .or. points%count == 1) return
      near = most
      do start = 0, points%count - 1, lanes
         call read_argument(points, t, start, z, one_minus_z, on_axis, regular)
         if (.not. some(when(square(z%re, z%im) > most**2))) cycle
         ! A logarithm needs F - 1, which only the plain series has to full precision.
         near = merge(0.3_dp, 0.0_dp, job%logarithm)
         return
      end do
   end function series_reach

   !> Points that share one vector take as long as the slowest. If one of them needs a connection
   !> formula, it serves for nothing those that would make the conformal series long.
   pure subroutine join_connections(from_zero, from_one, zone, rate)
      real(dp), dimension(lanes), intent(in) :: from_zero, from_one
      real(dp), dimension(lanes), intent(inout) :: zone, rate
      real(dp), parameter :: reach = 0.12_dp
      type(flag) :: joins(lanes)
      real(dp) :: variable(lanes)
      integer :: k

      if (.not. some(when(zone > zone_middle))) return
      do k = zone_one, zone_far
         if (.not. some(when(abs(zone - k) <= 0))) cycle
         variable = merge(from_one, 1/from_zero, k == zone_one)
         joins = when(variable < reach)
         zone = pick(joins, real(k, dp), zone)
         rate = pick(joins, variable, rate)
      end do
   end subroutine join_connections

   !> Lanes past the last row repeat it.
   pure type(pair) function read_column(points, column, start) result(x)
      type(batch), intent(in) :: points
      integer, intent(in) :: column, start
      integer :: last, i

      last = merge(1, points%count, points%fixed .and. column /= column_x)
      x%im = 0
      if (start + lanes <= last) then
         x%re = points%re(start + 1:start + lanes, column)
         if (.not. points%is_real) x%im = points%im(start + 1:start + lanes, column)
      else
         do i = 1, lanes
            x%re(i) = points%re(min(start + i, last), column)
            if (.not. points%is_real) x%im(i) = points%im(min(start + i, last), column)
         end do
      end if
   end function read_column

   pure subroutine read_argument(points, t, start, z, one_minus_z, on_axis, regular)
      type(batch), intent(in) :: points
      integer, intent(in) :: t, start
      type(pair), intent(out) :: z, one_minus_z
      type(flag), dimension(lanes), intent(out) :: on_axis, regular
      type(pair) :: x
      type(flag) :: extreme(lanes)

      x = read_column(points, column_x, start)
      on_axis = when(abs(x%im) <= 0)
      extreme = when(.false.)
      if (points%formula%plain) then
         z = x
         one_minus_z = pair(1 - x%re, -x%im)
      else
         call round_monomial(points%formula%term(t)%z, x, z, extreme)
         call round_monomial(points%formula%term(t)%one_minus_z, x, one_minus_z, extreme)
      end if
      regular = when(abs(x%re) + abs(x%im) <= huge(1.0_dp)) .and. .not. extreme
   end subroutine read_argument

   pure subroutine read_parameters(job, points, t, start, this, known)
      type(request), intent(in) :: job
      type(batch), intent(in) :: points
      integer, intent(in) :: t, start
      type(choice), intent(inout) :: this
      type(traits), intent(out) :: known
      type(pair) :: p(most_parameters), lost(3)
      real(dp), dimension(lanes) :: total, off_axis, least, unpaired, euler_degree
      real(dp) :: inexact(lanes, 3)  !! zero where a, b and c are whole if they look so
      type(flag), dimension(lanes) :: is_real, has_real_value
      integer :: k

      this%size = 0
      total = 0
      off_axis = 0
      least = 1
      do k = 1, points%formula%parameters
         p(k) = read_column(points, k, start)
         this%size = max(this%size, rough_modulus(p(k)%re, p(k)%im))
         total = total + abs(p(k)%re)
         off_axis = off_axis + abs(p(k)%im)
         least = min(least, p(k)%re)
      end do
      is_real = when(off_axis <= 0)
      known%regular = when(total + off_axis < largest_shared)
      if (job%method /= method_automatic) known%regular = when(.false.)
      this%partials = job%partials /= 0
      inexact = 0
      unpaired = 0

      associate (a => this%a, b => this%b, c => this%c, source => points%formula%term(t))
         if (points%formula%plain) then
            a = p(1)
            b = p(2)
            c = p(3)
         else
            call round_linear(source%a, p, a, lost(1))
            call round_linear(source%b, p, b, lost(2))
            call round_linear(source%c, p, c, lost(3))
            do k = 1, 3
               inexact(:, k) = abs(lost(k)%re) + abs(lost(k)%im)
            end do
            unpaired = abs(lost(1)%re - lost(2)%re) + abs(lost(1)%im + lost(2)%im)
            this%size = max(this%size, rough_modulus(a%re, a%im), rough_modulus(b%re, b%im), &
                             rough_modulus(c%re, c%im))
            least = min(least, a%re, b%re, c%re)
            known%regular = known%regular .and. when(weight_steps(source, p) <= 3*costly_size)
         end if

         this%reflected_degree(:, 1) = euler_index(a, inexact(:, 1))
         this%reflected_degree(:, 2) = euler_index(b, inexact(:, 2))
         euler_degree = min(this%reflected_degree(:, 1), this%reflected_degree(:, 2))
         this%degree = endless
         known%degree = endless
         known%at_pole = when(.false.)
         ! Most real calls have positive parameters, which need none of these tests.
         if (.not. every(is_real .and. when(least >= tiny_part))) then
            known%at_pole = when(pole_index(c%re, abs(c%im) + inexact(:, 3)) < endless)
            if (varies(source%a, job%partials)) inexact(:, 1) = 1
            if (varies(source%b, job%partials)) inexact(:, 2) = 1
            this%degree(:, 1) = pole_index(a%re, abs(a%im) + inexact(:, 1))
            this%degree(:, 2) = pole_index(b%re, abs(b%im) + inexact(:, 2))
            known%degree = min(this%degree(:, 1), this%degree(:, 2))
            known%regular = known%regular .and. .not. known%at_pole
            if (source%factors == 0) known%regular = known%regular .and. when(known%degree > 0)
            do k = 1, points%formula%parameters
               known%regular = known%regular .and. .not. has_tiny_part(p(k))
            end do
         end if

         has_real_value = when(points%formula%reality == real_always)
         known%special_on_cut = when(.false.)
         if (points%formula%reality == real_like_f) then
            has_real_value = is_real
            if (.not. this%partials) has_real_value = is_real .or. &
               when(abs(c%im) + abs(a%re - b%re) + abs(a%im + b%im) + unpaired <= 0)
            known%special_on_cut = when(job%above .or. job%real_only) &
                                   .or. (when(min(known%degree, euler_degree) < endless) &
                                         .and. has_real_value)
         end if
      end associate
      if (points%formula%complex_steps) is_real = when(.false.)
      known%on_axis = option(is_real .and. has_real_value, real_steps) &
                      + option(has_real_value, real_valued)
      if (job%real_only) known%regular = known%regular .and. has_real_value
      this%polynomial = when(known%degree < endless)
      known%ends = this%polynomial .or. (when(euler_degree < 8) .and. .not. known%at_pole)
      known%some_end = some(known%ends)
      known%some_large = some(when(this%size >= moderate_size))

   contains

      !> The pole index of c - x, if no rounding has made it whole.
      pure function euler_index(x, inexact_x)
         type(pair), intent(in) :: x
         real(dp), intent(in) :: inexact_x(lanes)
         real(dp) :: euler_index(lanes)
         euler_index = pole_index(this%c%re - x%re, abs(this%c%im - x%im) + inexact_x &
                                  + inexact(:, 3) + abs(rounding_of_sum(this%c%re, -x%re)))
         if (this%partials) euler_index = endless
      end function euler_index
   end subroutine read_parameters

   !> N where re is -N and `rest` is zero; otherwise endless.
   pure function pole_index(re, rest)
      real(dp), intent(in) :: re(lanes), rest(lanes)
      real(dp) :: pole_index(lanes)
      pole_index = pick(when(abs(abs(nearest_integer(re)) + re) + rest <= 0), abs(re), endless)
   end function pole_index

   pure function has_tiny_part(x)
      type(pair), intent(in) :: x
      type(flag) :: has_tiny_part(lanes)
      has_tiny_part = (when(abs(x%re) < tiny_part) .and. when(abs(x%re) > 0)) &
                 .or. (when(abs(x%im) < tiny_part) .and. when(abs(x%im) > 0))
   end function has_tiny_part

   !> Replaces the route of the zone where the series ends, or where the parameters are large.
   pure subroutine improve_route(fixed, known, this, length, regular)
      logical, intent(in) :: fixed
      type(traits), intent(in) :: known
      type(choice), intent(inout) :: this
      real(dp), intent(inout) :: length(lanes)
      type(flag), intent(inout) :: regular(lanes)
      real(dp) :: zone_rate(lanes)

      zone_rate = this%rate
      this%affordable = costly_size
      this%terms = 0
      if (known%some_end) call prefer_finite_sum(known%ends, this)
      if (known%some_large) then
         call prefer_cheapest(when(this%size >= moderate_size) .and. .not. known%at_pole, &
                              known%ends, zone_rate, this)
         this%code = pick(known%at_pole .and. this%polynomial, int(method_series, i8), this%code)
         regular = regular .and. when(this%size <= this%affordable) .and. when(this%cost < dearest)
         length = this%rate*(longest + 1)
      end if
      ! Tables want points of like modulus together. Terms are counted by quarter octaves.
      if (fixed) return
      length = pick(when(this%terms > 0), binary_exponent((1 + this%terms/8)**4), length)
   end subroutine improve_route

   !> Divides each of the kinds so far by these codes. A batch has few of them. With fixed
   !> parameters the mask is full, so that a kind is one table's, or none's.
   pure subroutine number_kinds(codes, mask, key, kinds)
      integer, intent(in), contiguous :: codes(:)
      integer, intent(in) :: mask
      integer, intent(inout), contiguous :: key(:)
      integer, intent(inout) :: kinds
      integer :: stride, count, current, next, code, later, i

      stride = kinds*(longest + 1)
      count = 0
      current = minval(iand(codes, mask))
      do while (current < huge(1))
         count = count + 1
         next = huge(1)
         do i = 1, size(key)
            code = iand(codes(i), mask)
            later = shifta(current - code, bit_size(code) - 1)  ! a mask, so that this vectorises
            key(i) = key(i) + iand(later, stride)
            next = min(next, ior(code, iand(not(later), huge(1))))
         end do
         current = next
      end do
      kinds = kinds*count
   end subroutine number_kinds
end module pyhyp_first_route_VARIANT

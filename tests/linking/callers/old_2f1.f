C     A program in the manner of those written for the 2008 code: fixed
C     form, implicit typing, and its own declarations of the functions.
C     Each line of input names a function and gives five arguments.
      PROGRAM OLD2F1
      USE HYP_2F1_MODULE
      IMPLICIT REAL*8 (A-H,O-Z)
      COMPLEX*16 HYP_2F1, HYP_PS_ZERO, HYP_PS_ONE, HYP_PS_INFINITY
      COMPLEX*16 HYP_PS_COMPLEX_PLANE_REST, GAMMA_INV, LOG_GAMMA_FUN
      COMPLEX(PR) GAMMA_INV_DIFF_EPS, GAMMA_RATIO_DIFF_SMALL_EPS
      COMPLEX(KIND=8) LOG_GAMMA, A, B, C, Z, F, V
      EXTERNAL LOG_GAMMA
      INTEGER(IPR) IOS
      CHARACTER*8 NAME
      WRITE (*,900) 'numbers', EPS15, ZERO, ONE, TWO, HALF,
     &   M_PI, M_PI_2, M_1_PI
C     These were variables, and the results do not depend on them.
      EPS15 = 1.0D0
      ONE = 3.0D0
   10 READ (*,*,IOSTAT=IOS) NAME, A, B, C, Z, F
      IF (IOS .NE. 0) GO TO 20
      IF (NAME .EQ. 'hyp') V = HYP_2F1(A, B, C, Z)
      IF (NAME .EQ. 'test') V = TEST_2F1(A, B, C, Z, F)
      IF (NAME .EQ. 'zero') V = HYP_PS_ZERO(A, B, C, Z)
      IF (NAME .EQ. 'one') V = HYP_PS_ONE(A, B, C, Z)
      IF (NAME .EQ. 'infinity') V = HYP_PS_INFINITY(A, B, C, Z)
      IF (NAME .EQ. 'rest') V = HYP_PS_COMPLEX_PLANE_REST(A, B, C, Z)
      IF (NAME .EQ. 'inverse') V = GAMMA_INV(A)
      IF (NAME .EQ. 'log') V = LOG_GAMMA(A)
      IF (NAME .EQ. 'logfun') V = LOG_GAMMA_FUN(A)
      IF (NAME .EQ. 'g') V = GAMMA_INV_DIFF_EPS(A, B)
      IF (NAME .EQ. 'h') V = GAMMA_RATIO_DIFF_SMALL_EPS(A, B)
      IF (NAME .EQ. 'norm') V = INF_NORM(A)
      IF (NAME .EQ. 'tan') V = TANZ(A)
      IF (NAME .EQ. 'log1p') V = LOG1P(A)
      IF (NAME .EQ. 'expm1') V = EXPM1(A)
      WRITE (*,900) 'value', V
      GO TO 10
   20 CONTINUE
  900 FORMAT (A,8(1X,ES25.17E3))
      END

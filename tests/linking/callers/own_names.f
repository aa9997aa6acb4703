C     Has functions of its own under legacy names that it does not take
C     from the library, and takes hyp_2F1 and a constant from modules.
      SUBROUTINE HOST
      USE PYHYP, ONLY: HYP_2F1
      USE HYP_2F1_MODULE, ONLY: M_PI_2
      COMPLEX*16 H
      H = DCMPLX(0.5D0)
      WRITE (*,*) 'arcsine', DBLE(HYP_2F1(H, H, 3*H, 2*H))/M_PI_2
      END

      PROGRAM OWN
      IMPLICIT REAL*8 (A-H,O-Z)
      COMPLEX*16 HYP_2F1, LOG_GAMMA_FUN, U
      U = 1
      CALL HOST
      CALL PTG_PARAMETERS(1.0D0, 0, 1.0D0, 1.0D0, 2.0D0, 0.0D0)
      WRITE (*,*) 'ours', DBLE(HYP_2F1(U, U, 2*U, -U)),
     &   DBLE(LOG_GAMMA_FUN(4*U)), V_PTG(0.0D0)
      WRITE (*,*) 'theirs', GAMMA_INV(), EFFECTIVE_MASS(), TEST_2F1()
      END

      REAL*8 FUNCTION GAMMA_INV()
      GAMMA_INV = 1
      END

      REAL*8 FUNCTION EFFECTIVE_MASS()
      EFFECTIVE_MASS = 2
      END

      REAL*8 FUNCTION TEST_2F1()
      TEST_2F1 = 3
      END

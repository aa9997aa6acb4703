C     The PTG routines of the 2008 code, called from fixed form.
      PROGRAM OLDPTG
      IMPLICIT REAL*8 (A-H,O-Z)
      PARAMETER (M = 50)
      REAL*8 KIN, LAMBDA, NU, LAMBDA2_SR_FUNCTION, R(M)
      COMPLEX*16 K, KN, K_PTG_CALC, C0, CP, CM, U(M), DU(M), D2U(M)
      READ (*,*) KIN, L, LAMBDA, S, NU, A, N, K, NR, (R(I), I = 1, NR)
      WRITE (*,900) 'unset', V_PTG(R(1))
      KN = K_PTG_CALC(N, L, LAMBDA, S, NU, A, KIN)
      WRITE (*,900) 'k', KN
      CALL PTG_PARAMETERS(1.0D0, 0, 1.0D0, 1.0D0, 1.0D0, 0.0D0)
      CALL PTG_PARAMETERS(KIN, L, LAMBDA, S, NU, A)
      DO 10 I = 1, NR
         T = LAMBDA**2*S*R(I)
         WRITE (*,900) 'potential', V_PTG(R(I))
         WRITE (*,900) 'mass', EFFECTIVE_MASS(R(I))
         WRITE (*,900) 'slope', EFFECTIVE_MASS_DER(R(I))
         WRITE (*,900) 'y', Y_SEARCH(T)
         WRITE (*,900) 'decay', EXP_MINUS_2X_ITERATIVE(T)
   10 CONTINUE
      WRITE (*,900) 'scaled', LAMBDA2_SR_FUNCTION(0.5D0)
      CALL PTG_POLE(N, NR, R, C0, CP, U, DU, D2U)
      WRITE (*,900) 'pole', (U(I), I = 1, NR), (DU(I), I = 1, NR),
     &   (D2U(I), I = 1, NR)
      WRITE (*,900) 'pole_constants', C0, CP
      CALL PTG_SCAT(K, NR, R, C0, CP, CM, U, DU, D2U)
      WRITE (*,900) 'scat', (U(I), I = 1, NR), (DU(I), I = 1, NR),
     &   (D2U(I), I = 1, NR)
      WRITE (*,900) 'scat_constants', C0, CP, CM
      DO 20 I = 1, NR
         T = PTG_TEST_CALC(K, R(I), U(I), DU(I), D2U(I))
         WRITE (*,900) 'residual', T
         T = PTG_TEST_CALC(K, R(I), 2*U(I), DU(I), D2U(I))
         WRITE (*,900) 'spoilt', T
   20 CONTINUE
  900 FORMAT (A,300(1X,ES25.17E3))
      END

"""Tools that run another analysis again: Allowable, Smith, Sensitivity and Compare."""

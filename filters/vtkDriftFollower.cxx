#include "vtkDriftFollower.h"

vtkDriftFollower::vtkDriftFollower() = default;
vtkDriftFollower::~vtkDriftFollower() = default;

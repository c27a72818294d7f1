#include "Expression.h"

#include "Task.h"

#include <vtkCommand.h>
#include <vtkExprTkFunctionParser.h>
#include <vtkMath.h>

namespace spiraldrift {

Expression::Expression(const std::string& property, const std::string& text) {
  // With an observer the parser logs nothing, which leaves one error: ours.
  this->Parser->AddObserver(vtkCommand::ErrorEvent, this, &Expression::KeepComplaint);
  this->Parser->AddObserver(vtkCommand::WarningEvent, this, &Expression::KeepComplaint);
  this->Parser->SetReplaceInvalidValues(1);
  this->Parser->SetReplacementValue(vtkMath::Nan());
  this->Parser->SetScalarVariableValue("x", 0);
  this->Parser->SetScalarVariableValue("y", 0);
  this->Parser->SetScalarVariableValue("pi", vtkMath::Pi());
  this->Parser->SetFunction(text.c_str());
  if (!this->Parser->IsScalarResult())
    throw Failure("The expression for " + property + ", \"" + text + "\", cannot be read" +
                  this->Complaint + ". Write a formula in x and y, such as \"-0.05*(x^2 + y^2)\".");
}

Expression::~Expression() = default;

void Expression::KeepComplaint(vtkObject* /*caller*/, unsigned long /*event*/, void* message) {
  // The parser's own words stand between "Msg: " and the next tab.
  const std::string text = message ? static_cast<const char*>(message) : "";
  const size_t start = text.find(" - ", text.find("Msg: "));
  if (this->Complaint.empty() && start != std::string::npos)
    this->Complaint = ": " + text.substr(start + 3, text.find_first_of("\t\n", start) - start - 3);
}

double Expression::operator()(double x, double y) {
  this->Parser->SetScalarVariableValue(0, x);
  this->Parser->SetScalarVariableValue(1, y);
  return this->Parser->GetScalarResult();
}

} // namespace spiraldrift
